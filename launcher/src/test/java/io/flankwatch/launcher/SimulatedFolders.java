package io.flankwatch.launcher;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes simulated lives as a shop would keep them. */
final class SimulatedFolders {
    private SimulatedFolders() {}

    static Path write(Path folder, Operation operation, long seed) throws IOException {
        StringBuilder signals =
                new StringBuilder("time_s,speed_m_min,feed_mm_rev,depth_mm," + String.join(",", Lathe.CHANNELS) + "\n");
        StringBuilder wear = new StringBuilder("time_s,wear_mm\n");
        Lathe lathe = new Lathe(seed, List.of(operation), 3);
        while (lathe.wearMm(operation) < operation.limitMm()) {
            lathe.makePart(new Lathe.Observer() {
                @Override
                public void sampled(Operation station, Sample sample) {
                    Conditions cut = sample.conditions;
                    signals.append(DoubleStream.concat(
                                    DoubleStream.of(
                                            sample.timeSeconds, cut.speedMMin(), cut.feedMmRev(), cut.depthMm()),
                                    DoubleStream.of(sample.values))
                            .mapToObj(value -> String.valueOf(Math.rint(1000 * value) / 1000))
                            .collect(Collectors.joining(",", "", "\n")));
                }

                @Override
                public void measured(Operation station, double seconds, double wearMm, double sigmaMm) {
                    wear.append(Math.floor(seconds)).append(',').append(wearMm).append('\n');
                }
            });
        }
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("signals.csv"), signals);
        Files.writeString(folder.resolve("wear.csv"), wear);
        return folder;
    }
}
