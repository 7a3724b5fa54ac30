package io.flankwatch.launcher.standalone;

import io.flankwatch.core.control.Goals;
import io.flankwatch.core.control.Range;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import io.flankwatch.simulator.Mishap;
import io.flankwatch.simulator.Operation;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A lathe of the demo, and its part in the story.
 *
 * @param age how long it has been cutting, as a share of the time to its first change of edge
 */
record DemoLathe(int seed, String description, double age, Story story) {
    enum Story {
        WORKS,
        /** Its sensors were cut off a while ago. */
        SILENT,
        BREAKS,
        CHATTERS
    }

    static final List<DemoLathe> ALL = List.of(
            new DemoLathe(0, "Cell A, drive shafts", 1.45, Story.WORKS),
            new DemoLathe(1, "Cell A, drive shafts", 0.8, Story.WORKS),
            new DemoLathe(2, "Cell A, gear blanks", 1.1, Story.WORKS),
            new DemoLathe(3, "Cell A, gear blanks", 0.55, Story.BREAKS),
            new DemoLathe(4, "Cell B, hubs", 0.7, Story.WORKS),
            new DemoLathe(5, "Cell B, hubs", 1.25, Story.CHATTERS),
            new DemoLathe(6, "Cell B, flanges", 2.1, Story.WORKS),
            new DemoLathe(7, "Cell B, flanges", 1.5, Story.SILENT),
            new DemoLathe(8, "Cell C, pinions", 0.12, Story.WORKS),
            new DemoLathe(9, "Cell C, pinions", 1.3, Story.WORKS),
            new DemoLathe(10, "Cell C, spindles", 0.35, Story.WORKS),
            new DemoLathe(11, "Cell C, spindles", 2.2, Story.WORKS));

    private static final Duration SILENCE = Duration.ofMinutes(14);

    String name() {
        return String.format(Locale.ROOT, "lathe-%02d", seed + 1);
    }

    Mishap mishap() {
        return switch (story) {
            case BREAKS -> Mishap.BREAKAGE;
            case CHATTERS -> Mishap.CHATTER;
            case WORKS, SILENT -> Mishap.NONE;
        };
    }

    /** The lathe that chatters is also advised on its feed and its chips. */
    Map<String, Goals> goals() {
        Goals.Force force = new Goals.Force("force_cutting_n", 1400, new Range(0.5, 1.3), 0.25, null);
        Goals.ChipBreaker breaker = new Goals.ChipBreaker(new Range(0.16, 0.4), new Range(0.5, 3));
        return story == Story.CHATTERS
                ? Map.of(
                        Operation.ROUGHING.station(), new Goals(force, null, null, null),
                        Operation.FINISHING.station(), new Goals(null, null, breaker, null))
                : Map.of();
    }

    /** How old its last cut is, at most, once its past has gone through the pipeline. */
    Duration pause() {
        return Duration.ofSeconds(story == Story.BREAKS ? 120 : 10);
    }

    /** The silent lathe lives in the past. */
    Clock clock() {
        return Clock.offset(Clock.systemUTC(), story == Story.SILENT ? SILENCE.negated() : Duration.ZERO);
    }

    MachineReport heartbeat(Instant start, Instant now) {
        SourceHealth.Builder source =
                SourceHealth.newBuilder().setName("dynamometer").setDriver("simulator");
        if (story == Story.SILENT) {
            source.setState(SourceState.SOURCE_STATE_CONNECTING)
                    .setDetail("a simulated loose cable")
                    .setLastValueMs(start.minus(SILENCE).toEpochMilli());
        } else {
            source.setState(SourceState.SOURCE_STATE_CONNECTED).setLastValueMs(now.toEpochMilli());
        }
        return MachineReport.newBuilder()
                .setMachine(name())
                .setSimulated(true)
                .setHeartbeat(
                        Heartbeat.newBuilder().setTimeMs(now.toEpochMilli()).addSources(source))
                .build();
    }
}
