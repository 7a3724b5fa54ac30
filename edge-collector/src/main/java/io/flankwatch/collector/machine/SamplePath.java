package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Level;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the present values into a sample, shows it to the taps, and frames it with what the control says. One thread at a time. */
public final class SamplePath {
    /** The control's values are read no more often than this, however fast the samples come. */
    private static final double CONTROL_SECONDS = 0.01;

    /** A control that gives its loads in whole percent cannot show wear in a level of fewer steps than this. */
    private static final double FEWEST_STEPS = 5;

    private static final Pattern AXIS = Pattern.compile("(load|current|power)_([xyzuvw]\\d*|axis)(_.*)?");

    private final Rules rules;
    private final Tap[] taps;
    private final BiConsumer<String, Frame> out;
    private final Consumer<String> notes;
    private final Turret turret;
    private final MachineState state = new MachineState();
    private List<String> names = List.of();
    private Value[] channels = {};
    private boolean[] motor = {};
    private boolean[] axis = {};
    private boolean[] coarse = {};
    private Sample sample = new Sample(0);
    private Framer framer = new Framer(List.of(), this::framed);
    private Control control;
    private boolean hasTool;
    private Value counter = new Value(Inputs.CUTTING_TIME);
    private Value wholeCut = new Value(Inputs.CUT_DURATION);
    private double readSeconds = Double.NEGATIVE_INFINITY;
    private boolean open;
    private boolean resting;

    /** How many samples of the open frame there are, and in how many the control rules out a cut, or vouches for one. */
    private int samples;

    private int noCut;
    private int feeding;
    private int unattributed;

    /** The frames go out with their station. */
    public SamplePath(Rules rules, List<Tap> taps, BiConsumer<String, Frame> out, Consumer<String> notes) {
        this.rules = rules;
        this.taps = taps.toArray(Tap[]::new);
        this.out = out;
        this.notes = notes;
        turret = new Turret(rules.stations());
        control = new Control(rules, Map.of(), notes);
        state.station = turret.station();
    }

    /** Takes the inputs by name. What was learnt of the channels is kept if they are the same as before. */
    public void use(Map<String, Value> values) {
        List<String> now = values.keySet().stream()
                .filter(Inputs::isChannel)
                .limit(Profile.MOST_CHANNELS)
                .toList();
        if (!now.equals(names)) {
            gap();
            names = now;
            framer = new Framer(
                    names,
                    names.stream().filter(name -> name.startsWith("load_")).collect(Collectors.toSet()),
                    this::framed);
            sample = new Sample(names.size());
            motor = new boolean[names.size()];
            axis = new boolean[names.size()];
            coarse = new boolean[names.size()];
            for (int c = 0; c < motor.length; c++) {
                motor[c] = !names.get(c).startsWith("force_") && Channels.isSignal(names.get(c));
                coarse[c] = names.get(c).startsWith("load_");
                axis[c] = AXIS.matcher(names.get(c)).matches();
            }
        }
        if (values.keySet().stream().filter(Inputs::isChannel).count() > names.size()) {
            notes.accept("only the first " + names.size() + " signals are used");
        }
        channels = names.stream().map(values::get).toArray(Value[]::new);
        control = new Control(rules, values, notes);
        hasTool = values.containsKey(Inputs.TOOL);
        counter = control.value(Inputs.CUTTING_TIME);
        wholeCut = control.value(Inputs.CUT_DURATION);
        readSeconds = Double.NEGATIVE_INFINITY;
        List<String> sampled = Stream.of(channels)
                .filter(value -> value.sampled)
                .map(value -> value.name)
                .toList();
        for (Tap tap : taps) {
            tap.channels(names, sampled);
        }
    }

    public void sample(double seconds) {
        if (Math.abs(seconds - readSeconds) >= CONTROL_SECONDS) {
            readControl(seconds);
        }
        sample.timeSeconds = seconds;
        sample.counterSeconds = counter.number >= 0 && counter.number < 1e9 ? counter.number : Double.NaN;
        sample.wholeCutSeconds = wholeCut.number > 0 && wholeCut.number < 1e7 ? wholeCut.number : Double.NaN;
        for (int c = 0; c < channels.length; c++) {
            sample.values[c] = channels[c].frozen ? Double.NaN : channels[c].number;
            coarse[c] = coarse[c] && !(Math.abs(sample.values[c] % 1) > 0);
        }
        for (Tap tap : taps) {
            tap.sample(sample, state);
        }
        for (int c = 0; c < channels.length; c++) {
            if ((motor[c] && state.accelerating) || (axis[c] && state.motion == Motion.RAPID)) {
                sample.values[c] = Double.NaN;
            }
        }
        // The frame that this may close does not hold this sample, so it is counted afterwards.
        framer.add(sample);
        open = true;
        samples++;
        noCut += state.motion.mayCut() ? 0 : 1;
        feeding += state.motion == Motion.FEEDING ? 1 : 0;
        unattributed += state.toolKnown ? 0 : 1;
    }

    private void readControl(double seconds) {
        readSeconds = seconds;
        if (hasTool
                && turret.see(
                        seconds,
                        control.value(Inputs.TOOL).asText(),
                        control.value(Inputs.TOOL_SUFFIX).asText())) {
            framer.finish();
            state.station = turret.station();
            for (Tap tap : taps) {
                tap.toolChanged(seconds, state.station);
            }
        }
        state.toolKnown = !hasTool || turret.known();
        sample.conditions = control.read(seconds, state);
        sample.spindleRpm = state.spindleRpm;
        sample.partCount = control.value(Inputs.PART_COUNT).number;
    }

    /** Sends the open frame, as the last of its cut. */
    public void gap() {
        if (open) {
            open = false;
            framer.finish();
            for (Tap tap : taps) {
                tap.gap();
            }
        }
    }

    public MachineState state() {
        return state;
    }

    private void framed(Frame found) {
        Phase phase = phase(found);
        if (phase != Phase.AIR && 2 * unattributed > samples) {
            // Charging the cut to the last tool could be wrong for two tools at once.
            phase = Phase.AIR;
            if (!control.value(Inputs.TOOL).known()) {
                notes.accept("the lathe cuts, but its tool number is not known, so the cut counts for no tool");
            }
        }
        List<Level> levels = found.levels();
        if (phase == Phase.STEADY && levels.stream().anyMatch(this::isTooLight)) {
            if (levels.stream().allMatch(level -> isTooLight(level) || Double.isNaN(level.value()))) {
                phase = Phase.TRANSIENT;
            } else {
                levels = levels.stream()
                        .map(level ->
                                isTooLight(level) ? new Level(level.channel(), Double.NaN, level.quality()) : level)
                        .toList();
            }
        }
        boolean rest = samples > 0 && noCut == samples && state.motion == Motion.STILL;
        samples = 0;
        noCut = 0;
        feeding = 0;
        unattributed = 0;
        Frame frame = new Frame(
                found.timeMs(),
                found.durationSeconds(),
                phase,
                found.conditions(),
                found.counterSeconds(),
                found.partCount(),
                levels,
                found.endsCut());
        for (Tap tap : taps) {
            frame = tap.frame(state.station, frame);
        }
        // One frame tells that the lathe stands; a weekend of them would only fill the spool.
        if (!(rest && resting)) {
            out.accept(state.station, frame);
        }
        resting = rest;
    }

    private boolean isTooLight(Level level) {
        int c = names.indexOf(level.channel());
        return c >= 0 && coarse[c] && level.value() < FEWEST_STEPS;
    }

    private Phase phase(Frame frame) {
        if (2 * noCut > samples && Double.isNaN(sample.wholeCutSeconds)) {
            return Phase.AIR;
        }
        boolean heard = false;
        boolean dynamometer = false;
        for (Level level : frame.levels()) {
            heard |= !Double.isNaN(level.value());
            dynamometer |= level.quality() == Quality.GOOD && level.channel().startsWith("force_");
        }
        boolean vouched = 2 * feeding >= samples && feeding > 0 && (control.speaksForItself() || !heard);
        if (vouched && !dynamometer && frame.phase() == Phase.AIR) {
            // A motor does not feel a light cut. Its time counts, and its levels do not.
            return Phase.TRANSIENT;
        }
        if (!vouched && !heard) {
            return Phase.AIR;
        }
        return noCut > 0 && frame.phase() == Phase.STEADY && Double.isNaN(sample.wholeCutSeconds)
                ? Phase.TRANSIENT
                : frame.phase();
    }
}
