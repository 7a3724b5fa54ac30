package io.flankwatch.core.process;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Sample;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the operation through its {@link ProcessState states}, and arms, disarms and resets the detectors by them.
 * It watches the force channels, or the motor channels where there is no force. Not for use by several threads.
 */
public final class Supervisor {
    /** A load has settled when the halves of so long a time agree. */
    private static final double SETTLING_SECONDS = 0.1;

    private static final double SETTLING_REVOLUTIONS = 2;
    private static final double LONGEST_SETTLING_SECONDS = 1;
    private static final double SETTLED_SHARE = 0.1;
    private static final int LOOKS_PER_SETTLING = 10;

    /** As shares of the cut's load. */
    private static final double LEAVING = 0.55;

    private static final double LEFT = 0.2;
    private static final double LIGHTEST_CUT = 0.05;
    private static final double ENTERING_MORE = 2.5;
    private static final double CUTTING_AGAIN = 0.8;

    /** After its exit, an edge may rub and ring on the part for so long. */
    private static final double RUBBING_SECONDS = 2;

    private static final double CONDITIONS_STEP = 0.1;
    private static final double SHORTEST_BROKEN_SECONDS = 1;
    private static final double REARMING_SECONDS = 1;
    private static final int MOST_STATIONS = 1000;
    /** No sensor reports such magnitudes; damaged data does. */
    private static final double LARGEST = 1e9;

    private final Consumer<Alarm> out;
    private final boolean force;
    private final int[] places;
    private final List<String> names;
    private final double[] values;
    private final SampleClock clock = new SampleClock();
    private final AirLevel air;
    private final CollisionDetector collision;
    private final MissingToolDetector missingTool = new MissingToolDetector();
    /** The stations whose cuts are known to be interrupted. */
    private final Set<String> slotted = new HashSet<>();

    private Trace trace;
    private ChatterDetector chatter;
    private @Nullable EdgeWatch armed;
    private @Nullable Cut brokenCut;
    private ProcessState state = ProcessState.AIR;
    private double sinceSeconds;
    private double leftSeconds = Double.NaN;
    private Conditions conditions = Conditions.UNKNOWN;
    private double spindleRpm = Double.NaN;
    private double partCount = Double.NaN;
    private int untilLook;
    private long sinceAir;
    /** The period in which this cut's load comes and goes, or 0. */
    private double rhythmSeconds;

    private String station = "";
    private boolean started;
    private double load;
    /** The load of the present or last cut, followed slowly. */
    private double cutLoad;

    /** The present cut as it last settled. */
    private @Nullable Cut cut;

    private boolean disturbed;

    public Supervisor(List<String> channels, Consumer<Alarm> out) {
        this(channels, Double.NaN, out);
    }

    /** A load above {@code mostLoad}, in the channels' unit, is a collision whatever has been learnt; NaN for none. */
    public Supervisor(List<String> channels, double mostLoad, Consumer<Alarm> out) {
        this.out = out;
        force = channels.stream().anyMatch(channel -> channel.startsWith("force_"));
        places = IntStream.range(0, channels.size())
                .filter(c -> channels.get(c).matches(force ? "force_.*" : "(current|power|load)_.*"))
                .toArray();
        names = IntStream.of(places).mapToObj(channels::get).toList();
        values = new double[places.length];
        air = new AirLevel(names, force);
        collision = new CollisionDetector(mostLoad);
        trace = new Trace(names, 1);
        chatter = new ChatterDetector(trace, air);
    }

    public ProcessState state() {
        return state;
    }

    /** The channels that it watches. */
    public List<String> channels() {
        return names;
    }

    /** A channel's level in air, by its place in {@link #channels}. */
    public double airLevel(int channel) {
        return air.zero(channel);
    }

    /** The control has called a tool, or an edge has been changed. */
    public void toolCalled(String called) {
        station = called;
        missingTool.called(station);
        cutLoad = 0;
        if (state != ProcessState.AIR) {
            enter(ProcessState.EXIT);
        }
    }

    /**
     * This station runs into slots or holes in the middle of a cut. Until their rhythm is known, only a collapse that
     * lasts for a revolution is breakage there. It is also learnt, at the price of one false alarm.
     */
    public void expectInterruptions(String at) {
        slotted.add(at);
    }

    /** The load is changing for a known reason, such as a spindle that speeds up. It must settle anew. */
    public void unsettle() {
        if (armed != null || state == ProcessState.ENTRY) {
            enter(ProcessState.ENTRY);
        }
    }

    /** Keeps a frame from counting as steady if a fault disturbed the samples since the frame before. */
    public Frame mark(Frame frame) {
        boolean spoilt = disturbed;
        disturbed = chatter.chattering() || state == ProcessState.BROKEN;
        if (!spoilt || frame.phase() != Phase.STEADY) {
            return frame;
        }
        return new Frame(
                frame.timeMs(),
                frame.durationSeconds(),
                Phase.TRANSIENT,
                frame.conditions(),
                frame.counterSeconds(),
                frame.partCount(),
                frame.levels(),
                frame.endsCut());
    }

    /** Takes the next unfiltered sample. An alarm is passed on before this returns. */
    public void add(Sample sample) {
        if (!Double.isNaN(sample.wholeCutSeconds) || !take(sample)) {
            return;
        }
        SampleClock.Step step = clock.next(sample.timeSeconds);
        if (step != SampleClock.Step.REGULAR) {
            interrupt(step == SampleClock.Step.NEW_RATE);
        }
        if (step == SampleClock.Step.LEARNING) {
            return;
        }
        trace.add(sample.timeSeconds, values);
        sinceAir = state == ProcessState.AIR ? 0 : sinceAir + 1;
        spindleRpm = Math.abs(sample.spindleRpm);
        noteConditions(sample);
        detect();
        if (--untilLook <= 0) {
            look();
        }
    }

    /** A channel with no new value keeps its last. False if none has one. */
    private boolean take(Sample sample) {
        boolean any = false;
        for (int c = 0; c < places.length; c++) {
            double value = sample.values[places[c]];
            if (Math.abs(value) < LARGEST) {
                values[c] = value;
                any = true;
            }
        }
        return any;
    }

    private void interrupt(boolean newRate) {
        if (newRate) {
            trace = new Trace(names, clock.periodSeconds());
            chatter = new ChatterDetector(trace, air);
        }
        trace.clear();
        collision.gap();
        missingTool.gap();
        if (armed != null) {
            enter(ProcessState.ENTRY);
        }
    }

    private void noteConditions(Sample sample) {
        if (!sample.conditions.equals(conditions)) {
            if (armed != null && sample.conditions.differsFrom(conditions, CONDITIONS_STEP)) {
                enter(sample.conditions.stopped() ? ProcessState.EXIT : ProcessState.ENTRY);
            }
            conditions = sample.conditions;
        }
        if (sample.partCount > partCount) {
            missingTool.partBegan();
        }
        partCount = sample.partCount;
    }

    private void detect() {
        // A motor's load leaps whenever the spindle changes speed.
        if (force && started && state != ProcessState.BROKEN) {
            raise(collision.next(trace, air));
        }
        if (armed == null) {
            return;
        }
        Alarm damage = armed.next(chatter.chattering(), slotted.contains(station));
        if (damage != null && (damage.kind() != Alarm.Kind.COLLISION || (force && !collision.reported()))) {
            raise(damage);
            if (damage.kind() == Alarm.Kind.BREAKAGE) {
                brokenCut = armed.cut().interrupted() ? null : armed.cut();
                enter(ProcessState.BROKEN);
                return;
            }
        }
        if (force) {
            raise(chatter.next(spindleRpm, armed.cut().interrupted() || slotted.contains(station)));
            state = chatter.chattering() ? ProcessState.CHATTER : ProcessState.STEADY;
        }
    }

    private boolean raise(@Nullable Alarm alarm) {
        if (alarm != null) {
            disturbed = true;
            out.accept(alarm);
        }
        return alarm != null;
    }

    private void look() {
        double settling = spindleRpm > 0
                ? Math.min(LONGEST_SETTLING_SECONDS, Math.max(SETTLING_SECONDS, SETTLING_REVOLUTIONS * 60 / spindleRpm))
                : SETTLING_SECONDS;
        rhythmSeconds = armed == null ? rhythmSeconds : armed.periodSeconds();
        // Only a mean over whole periods stands still.
        double halfSeconds =
                rhythmSeconds > 0 ? rhythmSeconds * Math.ceil(settling / 2 / rhythmSeconds - 0.1) : settling / 2;
        int half = Math.max(2, Math.min(trace.capacity() / 2, trace.samplesIn(halfSeconds)));
        untilLook = Math.max(1, 2 * half / LOOKS_PER_SETTLING);
        if (trace.size() < 2 * half) {
            return;
        }
        air.start(trace, 2 * half);
        started = true;
        if (state != ProcessState.BROKEN && air.adoptsOffset(trace, half)) {
            cutLoad = 0;
            enter(ProcessState.AIR);
        }
        double[] loads = air.load(trace, 0, half);
        load = Cut.size(loads);
        boolean justLeft = state == ProcessState.EXIT || Math.abs(trace.time(0) - leftSeconds) < RUBBING_SECONDS;
        boolean cutting = air.showsCut(loads, half, (justLeft ? LEFT : LIGHTEST_CUT) * cutLoad);
        switch (state) {
            case AIR -> lookInAir(cutting, half);
            case ENTRY, EXIT -> lookInTransit(cutting, loads, half);
            case STEADY, CHATTER -> lookInCut(cutting, loads, half);
            case BROKEN -> lookWhileBroken(cutting);
        }
    }

    private void lookInAir(boolean cutting, int half) {
        if (cutting) {
            chatter.cutBegins(half);
            cut = null;
            enter(ProcessState.ENTRY);
            return;
        }
        air.learn(trace, half, half);
        if (conditions.feedMmRev() > 0 && !conditions.stopped() && spindleRpm != 0) {
            raise(missingTool.fedInAir(untilLook * trace.periodSeconds(), trace.time(0)));
        }
    }

    private void lookInTransit(boolean cutting, double[] loads, int half) {
        double before = Cut.size(air.load(trace, half, half));
        if (!cutting) {
            // The older half is what air is learnt from, so it too must be clear of the cut.
            if (before <= load + LIGHTEST_CUT * cutLoad / 2 || cutLoad == 0) {
                air.forget();
                air.learn(trace, 0, half);
                enter(ProcessState.AIR);
            }
            return;
        }
        boolean settled = Math.abs(load - before) < SETTLED_SHARE * load
                && trace.time(2 * half - 1) >= sinceSeconds - half * trace.periodSeconds();
        if (!settled || conditions.stopped()) {
            return;
        }
        if (air.wasACut(trace, half)) {
            cutLoad = load;
            air.learn(trace, 0, half);
            enter(ProcessState.AIR);
            return;
        }
        cutLoad = load;
        missingTool.contact();
        enter(ProcessState.STEADY);
        arm(loads, half);
    }

    private void arm(double[] loads, int half) {
        int known = (int) Math.max(2L * half, Math.min(trace.size(), sinceAir + half));
        boolean isNew = cut == null;
        cut = new Cut(trace, air, loads, spindleRpm, known, cut);
        collision.sawCut(load, cut, isNew);
        armed = new EdgeWatch(trace, air, cut, 2 * half, known);
        sinceSeconds = trace.time(0);
    }

    private void lookInCut(boolean cutting, double[] loads, int half) {
        if (armed != null && armed.suspects()) {
            return;
        }
        if (!cutting || load < LEAVING * cutLoad) {
            enter(ProcessState.EXIT);
        } else if (load > ENTERING_MORE * cutLoad) {
            enter(ProcessState.ENTRY);
        } else {
            cutLoad += (load - cutLoad) / (5 * LOOKS_PER_SETTLING);
            if (armed != null) {
                collision.sawCut(cutLoad, armed.cut(), false);
                // The interruptions may have ended.
                if (armed.cut().interrupted() && Math.abs(trace.time(0) - sinceSeconds) > REARMING_SECONDS) {
                    arm(loads, half);
                }
            }
        }
    }

    private void lookWhileBroken(boolean cutting) {
        if (Math.abs(trace.time(0) - sinceSeconds) < SHORTEST_BROKEN_SECONDS) {
            return;
        }
        // A load that keeps coming back whole met a slot.
        boolean slot = brokenCut != null
                && force
                && brokenCut.comesAndGoes(Math.min(trace.size(), trace.samplesIn(SHORTEST_BROKEN_SECONDS / 2)));
        brokenCut = null;
        if (slot && slotted.size() < MOST_STATIONS) {
            slotted.add(station);
            enter(ProcessState.ENTRY);
        } else if (!cutting || load < LEFT * cutLoad) {
            enter(ProcessState.EXIT);
        } else if (load > CUTTING_AGAIN * cutLoad) {
            enter(ProcessState.ENTRY);
        }
    }

    private void enter(ProcessState next) {
        leftSeconds = state == ProcessState.EXIT && next == ProcessState.AIR ? trace.time(0) : leftSeconds;
        state = next;
        sinceSeconds = trace.time(0);
        armed = null;
        if (next == ProcessState.AIR || next == ProcessState.BROKEN) {
            chatter.reset();
            rhythmSeconds = 0;
        }
    }
}
