package io.flankwatch.launcher.inspect;

import io.flankwatch.collector.machine.Tap;
import io.flankwatch.core.signal.CutMeans;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports the cuts and tool changes in the log of an MTConnect adapter, as each is decided. */
final class LogEvents implements Tap {
    private final Map<String, String> keys;
    private final Consumer<EventLine> out;
    private @Nullable CutMeans cut;
    private double startSeconds;
    private double endSeconds;
    private long cuts;
    private long tools;

    /** The keys are what the log calls each channel. */
    LogEvents(Map<String, String> keys, Consumer<EventLine> out) {
        this.keys = keys;
        this.out = out;
    }

    @Override
    public void toolChanged(double seconds, String station) {
        tools++;
        out.accept(EventLine.of("tool").seconds("time_s", seconds).text("station", station));
    }

    @Override
    public Frame frame(String station, Frame frame) {
        if (frame.phase() != Phase.AIR) {
            endSeconds = frame.timeMs() / 1000.0;
            if (cut == null) {
                cut = new CutMeans();
                startSeconds = Math.max(0, endSeconds - frame.durationSeconds());
            }
            cut.add(frame);
        }
        if (cut != null && (frame.phase() == Phase.AIR || frame.endsCut())) {
            Map<String, Double> means = new TreeMap<>();
            cut.means().forEach((channel, mean) -> means.put(keys.getOrDefault(channel, channel), mean));
            out.accept(EventLine.of("cut")
                    .seconds("start_s", startSeconds)
                    .seconds("end_s", endSeconds)
                    .numbers("means", means));
            cuts++;
            cut = null;
        }
        return frame;
    }

    String summary() {
        return "Found " + cuts + (cuts == 1 ? " cut" : " cuts") + " and " + tools
                + (tools == 1 ? " tool call." : " tool calls.");
    }
}
