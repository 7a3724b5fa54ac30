package io.flankwatch.collector;

import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.simulator.SimulatedLives;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * A collector's YAML file. Paths in it count from its own folder.
 *
 * @param kafka the brokers, or null to send to the standalone system that runs on {@code data}
 * @param port for health and metrics; 0 takes any free one
 */
public record CollectorConfig(
        String machine, @Nullable String kafka, @Nullable Path data, int port, Source source) {
    private static final int FORMAT = 1;

    public static CollectorConfig read(Path file, Findings findings) {
        return Settings.parse(file.toString(), TextFile.read(file, Settings.MOST_CHARACTERS), in -> {
            in.requireFormat(FORMAT);
            String machine = Names.require("machine", in.text("machine"));
            if (in.has("kafka") == in.has("data")) {
                throw in.mistake("kafka", "set one of kafka (brokers) and data (the folder of a standalone system)");
            }
            int port = in.whole("port", 0);
            if (port < 0 || port > 65_535) {
                throw in.mistake("port", "port must be from 0 to 65535");
            }
            if (in.has("file") == in.has("simulator")) {
                throw in.mistake("file", "set one source: file or simulator");
            }
            Source source = in.has("file")
                    ? in.section("file", section -> fileSource(file, section, findings))
                    : in.section("simulator", CollectorConfig::simulatorSource);
            return new CollectorConfig(
                    machine, in.has("kafka") ? in.text("kafka") : null, path(file, in, "data"), port, source);
        });
    }

    private static Source fileSource(Path file, Settings in, Findings findings) {
        Path profile = path(file, in, "profile");
        return new FileSource(
                file.resolveSibling(in.text("path")),
                path(file, in, "measurements"),
                Names.require("station", in.text("station", "1")),
                Setup.of(profile == null ? null : ProfileReader.read(profile)),
                findings,
                Clock.systemUTC());
    }

    private static Source simulatorSource(Settings in) {
        return new SimulatorSource(
                in.whole("seed", 0), in.number("speed_up", 1), 0, SimulatedLives::profile, Clock.systemUTC());
    }

    private static @Nullable Path path(Path file, Settings in, String key) {
        return in.has(key) ? file.resolveSibling(in.text(key)) : null;
    }
}
