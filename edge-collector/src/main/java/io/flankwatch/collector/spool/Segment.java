package io.flankwatch.collector.spool;

import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.collector.spool.SpoolFormat.Entry;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;

/** A run of reports, which is appended to, sent, and then deleted whole. The spool's lock guards it. */
final class Segment {
    final Store store;
    int bytes;

    /** Its reports that the broker does not have, damaged ones included. */
    long waiting;

    /** The bytes before this have been sent. */
    int sentBytes;

    /** Of the reports that the sender has in hand: where they end, and how many are yet to be acknowledged. */
    int takenBytes;

    int taken;

    boolean thinned;

    Segment(Store store) {
        this.store = store;
    }

    void append(Entry entry) throws IOException {
        if (bytes == 0) {
            store.append(SpoolFormat.header(false));
            bytes = SpoolFormat.HEADER_BYTES;
        }
        byte[] framed = SpoolFormat.bytes(entry);
        store.append(framed);
        bytes += framed.length;
        waiting++;
    }

    boolean inMemory() {
        return store instanceof Store.InMemory;
    }

    /** What the broker has and the disk forgets would have its number used again. A file that has been deleted has no entries. */
    List<Entry> syncAndRead(int from, int to, long after) throws IOException {
        if (store.isGone()) {
            return List.of();
        }
        store.sync();
        return read(from, to, after);
    }

    /** The sound entries in these bytes that come after a number. */
    private List<Entry> read(int from, int to, long after) throws IOException {
        return SpoolFormat.entries(store.read(from, to)).entries().stream()
                .filter(entry -> entry.sequence() > after)
                .toList();
    }

    /** Takes the frames out, and keeps the rare reports that say which tool cut and what was seen. Says what has gone. */
    String thin(long after) throws IOException {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        kept.writeBytes(SpoolFormat.header(true));
        LongSummaryStatistics times = new LongSummaryStatistics();
        long count = 0;
        for (Entry entry : read(0, bytes, after)) {
            MachineReport report = report(entry);
            if (report.hasFrames()) {
                report.getFrames().getFramesList().stream()
                        .mapToLong(SignalFrame::getTimeMs)
                        .forEach(times);
            } else {
                kept.writeBytes(SpoolFormat.bytes(entry));
                count++;
            }
        }
        if (count > 0) {
            store.replace(kept.toByteArray());
        }
        bytes = kept.size();
        sentBytes = 0;
        waiting = count;
        thinned = true;
        return times.getCount() == 0
                ? "no frames"
                : times.getCount() + " frames from " + Instant.ofEpochMilli(times.getMin()) + " to "
                        + Instant.ofEpochMilli(times.getMax());
    }

    static MachineReport report(Entry entry) throws InvalidProtocolBufferException {
        return MachineReport.parseFrom(entry.report());
    }
}
