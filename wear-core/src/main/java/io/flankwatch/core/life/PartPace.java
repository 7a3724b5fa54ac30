package io.flankwatch.core.life;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds an edge's cutting time in one part: from the control's part count, or else from a repeating cycle of cuts. */
final class PartPace {

    private static final int LONGEST_CYCLE_CUTS = 24;
    private static final int CYCLES_TO_BELIEVE = 3;
    private static final int MEMORY_PARTS = 8;

    /** Wide enough for a taper's first stretch to vary. Feed is left out, because operators override it. */
    private static final double LIKE_SHARE = 0.15;

    private record Cut(float speedMMin, float depthMm, float seconds) {
        boolean isLike(Cut other) {
            return !new Conditions(speedMMin, 1, depthMm, "")
                    .differsFrom(new Conditions(other.speedMMin, 1, other.depthMm, ""), LIKE_SHARE);
        }
    }

    /** The last is still open. */
    private final List<Cut> cuts = new ArrayList<>();

    private double cycleSeconds = Double.NaN;
    private double lastCount = Double.NaN;

    /** NaN until a part has been seen to begin. */
    private double secondsInPart = Double.NaN;

    private double countedSeconds;
    private int countedParts;

    /** NaN if not known. */
    double partSeconds() {
        return countedParts > 0 ? countedSeconds : cycleSeconds;
    }

    void add(Stretch stretch, double seconds) {
        count(stretch.partCount());
        secondsInPart += seconds;
        if (stretch.startsCut() || cuts.isEmpty()) {
            findCycle();
            if (cuts.size() >= CYCLES_TO_BELIEVE * LONGEST_CYCLE_CUTS) {
                cuts.remove(0);
            }
            Conditions at = stretch.conditions();
            cuts.add(new Cut((float) at.speedMMin(), (float) at.depthMm(), 0));
        }
        Cut open = cuts.get(cuts.size() - 1);
        cuts.set(cuts.size() - 1, new Cut(open.speedMMin(), open.depthMm(), (float) (open.seconds() + seconds)));
    }

    /** Counts jump and reset, so only a step of one ends a part. */
    private void count(double count) {
        if (Double.isNaN(count) || count == lastCount) {
            return;
        }
        boolean nextPart = count == lastCount + 1;
        if (nextPart && secondsInPart > 0) {
            countedParts = Math.min(countedParts + 1, MEMORY_PARTS);
            countedSeconds += (secondsInPart - countedSeconds) / countedParts;
        }
        secondsInPart = nextPart ? 0 : Double.NaN;
        lastCount = count;
    }

    /** Takes the cycle that reaches furthest back, so that equal passes within a part are not taken for parts. */
    private void findCycle() {
        int bestReach = 0;
        for (int period = 1; period * CYCLES_TO_BELIEVE <= cuts.size(); period++) {
            int reach = period;
            while (reach < cuts.size() && fromEnd(reach).isLike(fromEnd(reach - period))) {
                reach++;
            }
            int window = CYCLES_TO_BELIEVE * period;
            if (reach >= window && reach > bestReach) {
                bestReach = reach;
                // Cuts that are all alike do not show where a part ends.
                cycleSeconds = period == 1 ? cycleSeconds : seconds(window) / CYCLES_TO_BELIEVE;
            }
        }
    }

    private double seconds(int lastCuts) {
        return IntStream.range(0, lastCuts)
                .mapToDouble(back -> fromEnd(back).seconds())
                .sum();
    }

    private Cut fromEnd(int back) {
        return cuts.get(cuts.size() - 1 - back);
    }

    void save(StateWriter out) {
        out.putDouble(cycleSeconds)
                .putDouble(lastCount)
                .putDouble(secondsInPart)
                .putDouble(countedSeconds);
        out.putCount(countedParts).putCount(cuts.size());
        cuts.forEach(
                cut -> out.putFloat(cut.speedMMin()).putFloat(cut.depthMm()).putFloat(cut.seconds()));
    }

    void restore(StateReader in) {
        cycleSeconds = in.getDouble();
        lastCount = in.getDouble();
        secondsInPart = in.getDouble();
        countedSeconds = in.getDouble();
        countedParts = in.getCount();
        for (int left = in.getCount(); left > 0; left--) {
            cuts.add(new Cut((float) in.getFloat(), (float) in.getFloat(), (float) in.getFloat()));
        }
    }
}
