package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.core.Conditions;
import io.flankwatch.core.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the control's values: what moves, and under which conditions. */
final class Control {
    /** The coarsest threads that a lathe cuts have about this pitch. */
    private static final double COARSEST_FEED_MM_REV = 12;

    /** Under constant surface speed the spindle creeps by less than this share in a second. */
    private static final double ACCELERATION_SHARE = 0.1;

    /** A smaller change counts too if the load doubles with it: a slow source may catch a ramp at its start. */
    private static final double RAMP_START_SHARE = 0.02;

    /** Adapters report at least this often while something changes. */
    private static final double SLOWEST_REPORT_SECONDS = 10;

    private static final double STANDING_RPM = 1;

    private final Rules rules;
    private final Consumer<String> notes;
    private final Map<String, Value> values;
    private final Value[] spindles;
    private final double[] referenceRpm;
    private final Value[] spindleLoads;
    private double referenceLoad = Double.NaN;
    private double referenceSeconds = Double.NEGATIVE_INFINITY;
    private double changedSeconds = Double.NEGATIVE_INFINITY;
    private String programName = "";
    private Programs.Program program;
    private Conditions conditions = Conditions.UNKNOWN;

    /** An input that no source gives is unknown. */
    Control(Rules rules, Map<String, Value> values, Consumer<String> notes) {
        this.rules = rules;
        this.values = new HashMap<>(values);
        this.notes = notes;
        spindles = values.values().stream()
                .filter(value -> Inputs.isSpindle(value.name))
                .toArray(Value[]::new);
        spindleLoads = values.values().stream()
                .filter(value -> value.name.startsWith("load_spindle") && !value.sampled)
                .toArray(Value[]::new);
        referenceRpm = new double[spindles.length];
        Arrays.fill(referenceRpm, Double.NaN);
        program = rules.programs().of("");
    }

    Value value(String name) {
        return values.computeIfAbsent(name, Value::new);
    }

    /** Fills in the state, all but its tool, and returns the conditions. */
    Conditions read(double seconds, MachineState state) {
        double rpm = fastestRpm(seconds) * share(Inputs.SPINDLE_OVERRIDE);
        double speed = plausible(value(Inputs.SPEED), 10_000);
        if (Double.isNaN(speed)) {
            speed = Math.PI * plausible(value(Inputs.DIAMETER), 20_000) * rpm / 1000;
            speed = speed <= 10_000 ? speed : Double.NaN;
        }
        double perMinute = plausible(value(Inputs.FEED_PER_MINUTE), 200_000) * share(Inputs.FEED_OVERRIDE);
        double perRevolution = perMinute / rpm;
        if (Double.isNaN(perRevolution)) {
            perRevolution = plausible(value(Inputs.FEED_PER_REVOLUTION), 20) * share(Inputs.FEED_OVERRIDE);
            perMinute = Double.isNaN(perMinute) ? perRevolution * rpm : perMinute;
        }
        state.spindleRpm = rpm;
        state.accelerating = accelerating(seconds);
        state.motion = motion(rpm, speed, perMinute, perRevolution);
        // While the spindle turns in air the feed is left unknown, so that the idle level is learnt there.
        double feed = state.motion.mayCut() && perRevolution <= COARSEST_FEED_MM_REV ? perRevolution : Double.NaN;
        return conditions(state.motion == Motion.STILL ? 0 : speed > 0 ? speed : Double.NaN, feed, state.station);
    }

    /** True if a feed comes from a control, rather than from a column beside the signals. */
    boolean speaksForItself() {
        return !value(Inputs.FEED_PER_MINUTE).sampled && !value(Inputs.FEED_PER_REVOLUTION).sampled;
    }

    private Motion motion(double rpm, double speed, double perMinute, double perRevolution) {
        if (rpm < STANDING_RPM || (spindles.length == 0 && speed == 0)) {
            return Motion.STILL;
        }
        Value execution = value(Inputs.EXECUTION);
        Value cutting = value(Inputs.CUTTING);
        if (cutting.no() || execution.no()) {
            return perMinute > rules.rapidMmMin() ? Motion.RAPID : Motion.IDLING;
        }
        if (value(Inputs.DRY_RUN).yes() || perMinute == 0 || perRevolution == 0) {
            return Motion.IDLING;
        }
        if (cutting.yes() && !cutting.frozen) {
            return Motion.FEEDING;
        }
        if ((perMinute > rules.rapidMmMin() && speaksForItself()) || perRevolution > COARSEST_FEED_MM_REV) {
            return Motion.RAPID;
        }
        boolean frozen = value(Inputs.FEED_PER_MINUTE).frozen || value(Inputs.FEED_PER_REVOLUTION).frozen;
        boolean turning = spindles.length == 0 || rpm >= STANDING_RPM;
        return (perMinute > 0 || perRevolution > 0) && turning && !frozen ? Motion.FEEDING : Motion.UNKNOWN;
    }

    /** A load that was read on the ramp holds until the source's next report, however long that takes. */
    private boolean accelerating(double seconds) {
        double settled = changedSeconds + rules.spindleSettleSeconds();
        return seconds >= changedSeconds
                && settled > changedSeconds
                && (seconds < settled
                        || (spindles[0].reportedSeconds < settled
                                && seconds < changedSeconds + SLOWEST_REPORT_SECONDS));
    }

    private double fastestRpm(double seconds) {
        double fastest = Double.NaN;
        boolean renew = Math.abs(seconds - referenceSeconds) >= 1;
        double load = 0;
        for (Value one : spindleLoads) {
            load += one.known() ? Math.abs(one.number) : 0;
        }
        double share = load > 2 * referenceLoad ? RAMP_START_SHARE : ACCELERATION_SHARE;
        referenceLoad = renew ? load : referenceLoad;
        for (int s = 0; s < spindles.length; s++) {
            double rpm = plausible(spindles[s], 100_000);
            double change = Math.abs(rpm - referenceRpm[s]);
            boolean changed = change > share * Math.max(100, Math.max(rpm, referenceRpm[s]));
            changedSeconds = changed ? seconds : changedSeconds;
            referenceRpm[s] = renew || changed || Double.isNaN(change) ? rpm : referenceRpm[s];
            fastest = rpm > fastest || Double.isNaN(fastest) ? rpm : fastest;
        }
        referenceSeconds = renew ? seconds : referenceSeconds;
        return fastest;
    }

    private double share(String override) {
        double percent = plausible(value(override), 1000);
        return Double.isNaN(percent) ? 1 : percent / 100;
    }

    /** A sign gives only the direction. */
    private double plausible(Value value, double most) {
        double size = Math.abs(value.number);
        if (size > most) {
            notes.accept(value.name + " is above " + Context.plain(most)
                    + ", which no lathe does, and is not used; check its unit");
            return Double.NaN;
        }
        return size;
    }

    private Conditions conditions(double speed, double feed, String station) {
        String name = value(Inputs.PROGRAM).asText();
        if (!name.equals(programName)) {
            programName = name;
            program = rules.programs().of(name);
        }
        double depth = plausible(value(Inputs.DEPTH), 100);
        Double configured = program.depthsMm().get(station);
        depth = Double.isNaN(depth) && configured != null ? configured : depth;
        String material = value(Inputs.MATERIAL).asText();
        material = material.isEmpty()
                ? program.material()
                : material.substring(0, Math.min(material.length(), Names.LONGEST));
        if (Double.compare(speed, conditions.speedMMin()) != 0
                || Double.compare(feed, conditions.feedMmRev()) != 0
                || Double.compare(depth, conditions.depthMm()) != 0
                || !material.equals(conditions.material())) {
            conditions = new Conditions(speed, feed, depth, material);
        }
        return conditions;
    }
}
