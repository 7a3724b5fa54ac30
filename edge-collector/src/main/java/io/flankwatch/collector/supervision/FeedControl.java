package io.flankwatch.collector.supervision;

import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.output.Output;
import io.flankwatch.core.control.Advice;
import io.flankwatch.core.control.Adviser;
import io.flankwatch.core.control.Goals;
import io.flankwatch.core.process.ProcessState;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.CutAdvice;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs each station's adviser once a revolution, writes the override where that is switched on, and reports the advice. */
final class FeedControl {
    private static final Logger LOG = LoggerFactory.getLogger(FeedControl.class);
    private static final double SHORTEST_PERIOD_SECONDS = 0.04;
    private static final double LONGEST_PERIOD_SECONDS = 0.25;
    /** An override that is not renewed within this time returns to 100%. */
    private static final Duration VALIDITY = Duration.ofMillis(600);
    /** By the wall clock: only the newest advice counts, so a backlog needs little of it. */
    private static final long REPORT_MS = 2000;

    private final Map<String, Goals> goals;
    private final @Nullable Output output;
    private final Supervisor supervisor;
    private final List<String> channels;
    private final List<String> sampled;
    private final BiConsumer<String, CutAdvice> out;
    private final Clock clock;
    private final Map<String, Station> stations = new HashMap<>();
    private Station station;
    private PeriodMean mean = new PeriodMean();
    private double startSeconds = Double.NaN;
    private double partCount = Double.NaN;
    private boolean alarmed;
    private boolean reportedChatter;
    private long reportedMs;

    private final class Station {
        final Goals.@Nullable Force hold;
        /** The held channel's place in a sample, or -1. */
        final int place;

        final boolean raw;
        final boolean written;
        final Adviser adviser;

        Station(String name) {
            Goals own = goals.getOrDefault(name, Goals.NONE);
            hold = own.force();
            place = hold != null && supervisor.channels().contains(hold.channel())
                    ? channels.indexOf(hold.channel())
                    : -1;
            raw = hold == null ? !sampled.isEmpty() : sampled.contains(hold.channel());
            // A control's reports come late and unevenly, which would make a closed loop swing.
            written = output != null && raw && (hold != null || own.exit() != null);
            adviser = new Adviser(own, written);
        }
    }

    FeedControl(
            Map<String, Goals> goals,
            @Nullable Output output,
            Supervisor supervisor,
            List<String> channels,
            List<String> sampled,
            BiConsumer<String, CutAdvice> out,
            Clock clock) {
        this.goals = goals;
        this.output = output;
        this.supervisor = supervisor;
        this.channels = channels;
        this.sampled = sampled;
        this.out = out;
        this.clock = clock;
        station = new Station("");
    }

    void toolCalled(String name) {
        release();
        station = goals.containsKey(name) ? stations.computeIfAbsent(name, this::firstCalled) : new Station("");
        station.adviser.visitBegins();
        reportedMs = 0;
    }

    private Station firstCalled(String name) {
        Station called = new Station(name);
        if (called.hold != null && called.place < 0) {
            LOG.warn(
                    "{} is to hold {}, but the watched signals are {}",
                    name,
                    called.hold.channel(),
                    supervisor.channels());
        }
        return called;
    }

    /** A damaged edge must not be fed faster, so the rest of the cut runs as programmed. */
    void alarmed() {
        alarmed = true;
        release();
    }

    /** Back to the programmed feed, at once. */
    void release() {
        station.adviser.release(Advice.Reason.PROGRAMMED);
        mean = new PeriodMean();
        startSeconds = Double.NaN;
        if (output != null) {
            output.release();
        }
    }

    void add(Sample sample, MachineState machine) {
        if (sample.partCount > partCount) {
            station.adviser.visitBegins();
        }
        partCount = sample.partCount;
        mean.add(station.place < 0 ? Double.NaN : sample.values[station.place]);
        double seconds = sample.timeSeconds - startSeconds;
        double revolution = sample.spindleRpm > 0 ? 60 / sample.spindleRpm : 0;
        if (seconds >= Math.min(LONGEST_PERIOD_SECONDS, Math.max(SHORTEST_PERIOD_SECONDS, revolution))) {
            step(sample, machine, seconds);
        } else if (seconds >= 0) {
            return;
        }
        mean = new PeriodMean();
        startSeconds = sample.timeSeconds;
    }

    private void step(Sample sample, MachineState machine, double seconds) {
        ProcessState state = supervisor.state();
        alarmed &= state != ProcessState.AIR;
        double force = station.hold == null || station.place < 0
                ? Double.NaN
                : Math.abs(mean.mean(station.raw)
                        - supervisor.airLevel(supervisor.channels().indexOf(station.hold.channel())));
        boolean writes = station.written && output != null && output.connected();
        boolean free = !alarmed && machine.toolKnown && machine.motion.mayCut() && writes == station.written;
        // The adviser counts the cuts of a part, so it must see the air between them.
        Advice advice = free || state == ProcessState.AIR
                ? station.adviser.next(state, force, sample.conditions, seconds)
                : station.adviser.release(Advice.Reason.PROGRAMMED);
        if (output != null && writes && advice.feedOverride() != 1) {
            output.set(100 * advice.feedOverride(), VALIDITY);
        } else if (output != null) {
            output.release();
        }
        boolean chatters = state == ProcessState.CHATTER;
        // The calm moments of a cut that has chattered are no working point to trust.
        if (machine.toolKnown
                && (chatters || (state == ProcessState.STEADY && !alarmed))
                && (chatters != reportedChatter || Math.abs(clock.millis() - reportedMs) >= REPORT_MS)) {
            reportedChatter = chatters;
            reportedMs = clock.millis();
            out.accept(
                    machine.station,
                    message(sample, advice, force)
                            .setChatters(chatters)
                            .setWritten(writes)
                            .build());
        }
    }

    private CutAdvice.Builder message(Sample sample, Advice advice, double force) {
        CutAdvice.Builder message = CutAdvice.newBuilder()
                .setTimeMs(Math.round(1000 * sample.timeSeconds))
                .setFeedOverride(advice.feedOverride())
                .setReason(advice.reason().name())
                .setChipWarning(advice.chipWarning());
        Fields.setIfKnown(Math.abs(sample.spindleRpm), message::setSpindleRpm);
        Fields.setIfKnown(sample.conditions.speedMMin(), message::setSpeedMMin);
        Fields.setIfKnown(sample.conditions.feedMmRev(), message::setFeedMmRev);
        Fields.setIfKnown(sample.conditions.depthMm(), message::setDepthMm);
        Fields.setIfKnown(force, message::setForce);
        Fields.setIfKnown(station.hold == null ? Double.NaN : station.hold.wanted(), message::setWantedForce);
        Fields.setIfKnown(advice.speedMMin() < 1e5 ? advice.speedMMin() : Double.NaN, message::setAdvisedSpeedMMin);
        return message;
    }
}
