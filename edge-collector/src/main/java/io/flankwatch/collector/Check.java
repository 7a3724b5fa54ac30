package io.flankwatch.collector;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.collector.driver.Units;
import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Connections;
import io.flankwatch.collector.merge.SourceSetup;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** Connects to a lathe for some seconds and tells what it gives. Nothing is sent to Kafka, and no output is written to the machine. */
public final class Check {
    private static final long STEP_MS = 100;
    private static final long PATIENCE_MS = 15_000;
    private static final long NOTABLE_SKEW_MS = 2000;

    private final PrintWriter out;

    private Check(PrintWriter out) {
        this.out = out;
    }

    /** Prints its findings, and then throws if a source gave nothing. */
    public static void run(CollectorConfig config, Duration watch, PrintWriter out) throws InterruptedException {
        if (config.source() instanceof DriverSource lathe && !lathe.sources().isEmpty()) {
            out.println("Connecting to the sources of " + config.machine() + ".");
            out.flush();
            new Check(out).look(lathe, watch);
        } else {
            out.println("The configuration of " + config.machine() + " is valid.");
        }
    }

    private void look(DriverSource lathe, Duration watch) throws InterruptedException {
        AtomicBoolean sampled = new AtomicBoolean();
        Tap witness = new Tap() {
            @Override
            public void sample(Sample sample, MachineState machine) {
                sampled.set(true);
            }
        };
        try (Connections connections = lathe.connect(List.of(witness))) {
            for (long waited = 0;
                    waited < PATIENCE_MS
                            && connections.watch()
                            && !connections.health().stream().allMatch(Check::hasAnswered);
                    waited += STEP_MS) {
                Thread.sleep(STEP_MS);
            }
            Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
            for (long waited = 0; waited < watch.toMillis() && connections.watch(); waited += STEP_MS) {
                Thread.sleep(STEP_MS);
                connections.received().stream()
                        .filter(value -> Double.isFinite(value.number()))
                        .forEach(value -> ranges.computeIfAbsent(value.name(), name -> new DoubleSummaryStatistics())
                                .accept(value.number()));
            }
            List<SourceHealth> health = connections.health();
            List<Connections.Shown> values = connections.received();
            health.forEach(source -> show(source, values, ranges));
            if (!values.isEmpty()) {
                out.println();
                out.println(
                        sampled.get()
                                ? connections.state(Check::describe)
                                : "Too little has come to tell what the lathe does.");
                section("Missing:", missing(values, lathe.rules()));
            }
            for (SourceSetup source : lathe.sources()) {
                List<String> advice = source.driver().advice();
                if (!advice.isEmpty()) {
                    out.println();
                    advice.forEach(out::println);
                }
            }
            List<String> mistakes = connections.mistakes();
            if (mistakes.size() > 1) {
                out.println();
                section("Mistakes:", mistakes);
            }
            out.flush();
            if (!mistakes.isEmpty()) {
                throw new BadInputException(mistakes.get(0));
            }
            health.stream().filter(source -> !works(source, values)).findFirst().ifPresent(source -> {
                throw new UnavailableException(
                        source.getName() + " gives no values"
                                + (source.getDetail().isEmpty() ? "" : ": " + source.getDetail()),
                        null);
            });
        }
    }

    private static boolean hasAnswered(SourceHealth source) {
        return source.hasLastValueMs() || !source.getDetail().isEmpty();
    }

    private static boolean works(SourceHealth source, List<Connections.Shown> values) {
        return source.getState() == SourceState.SOURCE_STATE_ENDED
                ? source.hasLastValueMs()
                : source.getState() == SourceState.SOURCE_STATE_CONNECTED
                        && values.stream()
                                .anyMatch(value -> value.source().equals(source.getName())
                                        && !value.text().isEmpty());
    }

    private void show(
            SourceHealth source, List<Connections.Shown> values, Map<String, DoubleSummaryStatistics> ranges) {
        String state = switch (source.getState()) {
            case SOURCE_STATE_CONNECTED -> "connected";
            case SOURCE_STATE_SILENT -> "silent";
            case SOURCE_STATE_ENDED -> "ended";
            default -> "not connected";
        };
        long skewMs = source.getClockSkewMs();
        out.println();
        out.println(source.getName() + ": " + state
                + (Math.abs(skewMs) < NOTABLE_SKEW_MS
                        ? ""
                        : "; its clock is " + span(Math.abs(skewMs) / 1000.0) + (skewMs > 0 ? " ahead" : " behind"))
                + (source.getDetail().isEmpty() ? "" : "; " + source.getDetail()));
        values.stream().filter(value -> value.source().equals(source.getName())).forEach(value -> {
            DoubleSummaryStatistics range = ranges.getOrDefault(value.name(), new DoubleSummaryStatistics());
            String now = Double.isFinite(value.number())
                    ? (rounded(value.number()) + " " + Units.of(value.name())).strip()
                    : value.text().isEmpty() ? "unknown" : value.text().replaceAll("\\p{Cc}", " ");
            boolean moved = range.getMax() > range.getMin();
            out.println(String.format(
                            "  %-24s %-20s %s",
                            value.name(),
                            now,
                            moved ? "(" + rounded(range.getMin()) + " to " + rounded(range.getMax()) + ")" : "")
                    .stripTrailing());
        });
    }

    private static String span(double seconds) {
        return seconds < 120
                ? Math.round(seconds) + " s"
                : seconds < 7200
                        ? Math.round(seconds / 60) + " min"
                        : seconds < 172_800
                                ? Math.round(seconds / 3600) + " h"
                                : Math.round(seconds / 86_400) + " days";
    }

    private static String rounded(double number) {
        return Context.plain(
                Math.abs(number) >= 1000
                        ? Math.rint(number)
                        : BigDecimal.valueOf(number).round(new MathContext(4)).doubleValue());
    }

    private static String describe(MachineState state) {
        String doing = switch (state.motion) {
            case UNKNOWN -> "no control says whether it cuts";
            case STILL -> "the spindle stands";
            case IDLING -> "nothing is being cut";
            case RAPID -> "it is in a rapid move";
            case FEEDING -> "it is feeding";
        };
        return "The lathe now: " + (state.toolKnown ? "station " + state.station : "no tool is known") + ", and "
                + doing + ".";
    }

    private static List<String> missing(List<Connections.Shown> values, Rules rules) {
        Set<String> given = values.stream().map(Connections.Shown::name).collect(Collectors.toSet());
        List<String> unknown = values.stream()
                .filter(value -> value.text().isEmpty())
                .map(Connections.Shown::name)
                .toList();
        List<String> missing = new ArrayList<>();
        if (!unknown.isEmpty()) {
            missing.add("a value for " + String.join(", ", unknown)
                    + (unknown.contains(Inputs.TOOL) ? "; without the tool's, a cut counts for no station" : ""));
        }
        boolean feed = given.contains(Inputs.FEED_PER_MINUTE) || given.contains(Inputs.FEED_PER_REVOLUTION);
        if (given.stream().noneMatch(Inputs::isChannel)) {
            missing.add("a signal (force_*, current_*, power_* or load_*): wear follows from cutting time alone");
        }
        if (!given.contains(Inputs.TOOL)) {
            missing.add("tool: every cut counts for station " + rules.stations().fixed());
        }
        if (given.stream().noneMatch(Inputs::isSpindle)) {
            missing.add("spindle_rpm: the load of an accelerating spindle looks like a cut"
                    + (given.contains(Inputs.FEED_PER_MINUTE) ? ", and the feed per revolution is not known" : ""));
        }
        if (!feed) {
            missing.add("feed_mm_min or feed_mm_rev: the feed counts as constant"
                    + (given.contains(Inputs.CUTTING) ? "" : ", and only the signals tell a cut from air"));
        }
        if (!given.contains(Inputs.SPEED) && !given.contains(Inputs.DIAMETER)) {
            missing.add("speed_m_min or diameter_mm: the cutting speed counts as constant");
        }
        if (!given.contains(Inputs.DEPTH) && rules.programs().byName().isEmpty()) {
            missing.add("depth_mm: the depth counts as constant; set it by station under programs");
        }
        return missing;
    }

    private void section(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println(heading);
            lines.forEach(line -> out.println("  " + line));
        }
    }
}
