package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Gathers one tool's frames into stretches. */
public final class Stretcher {

    public static final double LONGEST_SECONDS = 5;

    private static final int FORMAT = 1;

    /** A stretch ends at a step in the conditions, and before a taper has moved them too far to average. */
    private static final double STEP_SHARE = 0.1;

    private static final double DRIFT_SHARE = 0.25;

    private final ConditionsMean allConditions = new ConditionsMean();
    private final ConditionsMean steadyConditions = new ConditionsMean();
    private final Map<String, Sum> levels = new TreeMap<>();
    private Conditions first = Conditions.UNKNOWN;
    private Conditions last = Conditions.UNKNOWN;
    private boolean open;
    private boolean startsCut = true;
    private long timeMs;
    private double cuttingSeconds;
    private double steadySeconds;
    private double counterSeconds;
    private double partCount;

    private record Sum(double levelSeconds, double seconds) {
        Sum plus(Sum other) {
            return new Sum(levelSeconds + other.levelSeconds, seconds + other.seconds);
        }
    }

    /** Returns the stretches that this frame completes: none, one or two. */
    public List<Stretch> add(Frame frame) {
        List<Stretch> done = new ArrayList<>(0);
        boolean air = frame.phase() == Phase.AIR;
        Conditions now = frame.conditions();
        if (open && (air || now.differsFrom(last, STEP_SHARE) || now.differsFrom(first, DRIFT_SHARE))) {
            done.add(close());
        }
        if (!air) {
            gather(frame);
            if (frame.endsCut() || cuttingSeconds + frame.durationSeconds() > LONGEST_SECONDS + 1e-3) {
                done.add(close());
            }
        }
        startsCut = startsCut || air || frame.endsCut();
        return done;
    }

    /** Returns the open stretch, for a tool that is taken out in the middle of one. */
    public Optional<Stretch> finish() {
        return open ? Optional.of(close()) : Optional.empty();
    }

    private void gather(Frame frame) {
        double seconds = frame.durationSeconds();
        first = open ? first : frame.conditions();
        partCount = open ? partCount : frame.partCount();
        last = frame.conditions();
        open = true;
        timeMs = frame.timeMs();
        counterSeconds = frame.counterSeconds();
        cuttingSeconds += seconds;
        allConditions.add(last, seconds);
        if (frame.phase() == Phase.STEADY && seconds > 0) {
            steadySeconds += seconds;
            steadyConditions.add(last, seconds);
            for (Level level : frame.levels()) {
                if (level.quality() == Quality.GOOD && Double.isFinite(level.value())) {
                    levels.merge(level.channel(), new Sum(level.value() * seconds, seconds), Sum::plus);
                }
            }
        }
    }

    private Stretch close() {
        Map<String, Double> means = new TreeMap<>();
        levels.forEach((channel, sum) -> {
            // The good frames of a channel that clips on and off are its low ones, and would bias the mean.
            if (sum.seconds() > 0.85 * steadySeconds) {
                means.put(channel, sum.levelSeconds() / sum.seconds());
            }
        });
        Conditions all = allConditions.take();
        Conditions steady = steadyConditions.take();
        Stretch stretch = new Stretch(
                timeMs,
                cuttingSeconds,
                steadySeconds,
                counterSeconds,
                partCount,
                startsCut,
                steadySeconds > 0 ? steady : all,
                means);
        levels.clear();
        open = false;
        startsCut = false;
        cuttingSeconds = 0;
        steadySeconds = 0;
        return stretch;
    }

    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT).putFlag(startsCut).putFlag(open);
        if (open) {
            out.putLong(timeMs).putDouble(cuttingSeconds).putDouble(steadySeconds);
            out.putDouble(counterSeconds)
                    .putDouble(partCount)
                    .putConditions(first)
                    .putConditions(last);
            allConditions.save(out);
            steadyConditions.save(out);
            out.putCount(levels.size());
            levels.forEach((channel, sum) ->
                    out.putText(channel).putDouble(sum.levelSeconds()).putDouble(sum.seconds()));
        }
        return out.toBytes();
    }

    public static Stretcher restore(byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        Stretcher stretcher = new Stretcher();
        stretcher.startsCut = in.getFlag();
        stretcher.open = in.getFlag();
        if (stretcher.open) {
            stretcher.timeMs = in.getLong();
            stretcher.cuttingSeconds = in.getDouble();
            stretcher.steadySeconds = in.getDouble();
            stretcher.counterSeconds = in.getDouble();
            stretcher.partCount = in.getDouble();
            stretcher.first = in.getConditions();
            stretcher.last = in.getConditions();
            stretcher.allConditions.restore(in);
            stretcher.steadyConditions.restore(in);
            for (int left = in.getCount(); left > 0; left--) {
                stretcher.levels.put(in.getText(), new Sum(in.getDouble(), in.getDouble()));
            }
        }
        return stretcher;
    }
}
