package io.flankwatch.api.machines;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.protobuf.ByteString;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.CutConditions;
import io.flankwatch.events.v1.FrameBatch;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Each machine's latest frames. They are held in memory only, and packed, since most are never looked at. */
@Component
class Signals {
    /** Two minutes. */
    private static final int FRAMES_KEPT = 240;
    /** Caps a machine whose batches are far larger than a collector's. */
    private static final int BYTES_KEPT = 120_000;

    private static final int BYTES_OF_OBJECTS = 70;
    private static final long ALL_BYTES = 32L << 20;

    record LiveFrame(
            Instant time,
            String station,
            Phase phase,
            @Nullable Double speedMMin,
            @Nullable Double feedMmRev,
            @Nullable Double depthMm,
            String material,
            @Nullable Double partCount,
            List<LiveLevel> levels) {}

    record LiveLevel(
            String channel,

            @Schema(description = "Above idle, in the channel's unit") @Nullable
            Double value,

            Quality quality) {}

    private record Packed(int frames, ByteString report) {}

    private static final class Recent {
        private final Deque<Packed> reports = new ArrayDeque<>();
        private int frames;
        private int bytes;

        synchronized void add(Packed newest, long mostBytes) {
            reports.addLast(newest);
            count(newest, 1);
            while (reports.size() > 1 && (frames - reports.getFirst().frames() >= FRAMES_KEPT || bytes > mostBytes)) {
                count(reports.removeFirst(), -1);
            }
        }

        private void count(Packed packed, int sign) {
            frames += sign * packed.frames();
            bytes += sign * (packed.report().size() + BYTES_OF_OBJECTS);
        }

        synchronized List<Packed> all() {
            return List.copyOf(reports);
        }
    }

    private final Cache<String, Recent> byMachine =
            Caffeine.newBuilder().maximumSize(50_000).build();
    private final Cache<String, Boolean> watched = Caffeine.newBuilder()
            .maximumSize(200)
            .expireAfterWrite(Duration.ofMinutes(5))
            .build();

    /** In a large plant only a machine that someone is looking at has all its frames kept. */
    void take(MachineReport report, byte[] packed) {
        if (report.getFrames().getFramesCount() > 0 && packed.length <= BYTES_KEPT) {
            Recent recent = byMachine.get(report.getMachine(), machine -> new Recent());
            long share = watched.getIfPresent(report.getMachine()) == null
                    ? ALL_BYTES / Math.max(1, byMachine.estimatedSize())
                    : BYTES_KEPT;
            recent.add(
                    new Packed(report.getFrames().getFramesCount(), ByteString.copyFrom(packed)),
                    Math.min(share, BYTES_KEPT));
        }
    }

    /** Oldest first. */
    List<LiveFrame> of(String machine) {
        watched.put(machine, true);
        Recent recent = byMachine.getIfPresent(machine);
        List<LiveFrame> frames = recent == null
                ? List.of()
                : recent.all().stream().flatMap(Signals::unpack).toList();
        return frames.subList(Math.max(0, frames.size() - FRAMES_KEPT), frames.size());
    }

    private static Stream<LiveFrame> unpack(Packed packed) {
        MachineReport report = Topic.FRAMES.parse(packed.report().toByteArray());
        FrameBatch batch = report.getFrames();
        return batch.getFramesList().stream().map(frame -> view(report.getStation(), batch.getChannelsList(), frame));
    }

    private static LiveFrame view(String station, List<String> channels, SignalFrame frame) {
        CutConditions cut = frame.getConditions();
        int levels = Math.min(channels.size(), Math.min(frame.getLevelsCount(), frame.getQualitiesCount()));
        return new LiveFrame(
                Instant.ofEpochMilli(frame.getTimeMs()),
                station,
                Enums.of(frame.getPhase(), "CUT_PHASE_", Phase.TRANSIENT),
                known(cut.hasSpeedMMin(), cut.getSpeedMMin()),
                known(cut.hasFeedMmRev(), cut.getFeedMmRev()),
                known(cut.hasDepthMm(), cut.getDepthMm()),
                cut.getMaterial(),
                known(frame.hasPartCount(), frame.getPartCount()),
                IntStream.range(0, levels)
                        .mapToObj(c -> new LiveLevel(
                                channels.get(c),
                                known(true, frame.getLevels(c)),
                                Enums.of(frame.getQualities(c), "LEVEL_QUALITY_", Quality.MISSING)))
                        .toList());
    }

    private static @Nullable Double known(boolean present, double value) {
        return present && Double.isFinite(value) ? value : null;
    }
}
