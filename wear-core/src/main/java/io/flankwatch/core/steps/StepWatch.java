package io.flankwatch.core.steps;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Checks that one condition alone changes, and only in steps. */
final class StepWatch {
    private static final double CONSTANT_SHARE = 0.03;

    /** Changes under this share are jitter. A step of up to a tenth can fall inside a stretch, and look like two. */
    private static final double JITTER = 0.001;

    private static final double TWO_CHANGE_TAPER = 0.12;
    private static final double SLOW_TAPER = 0.01;

    private final Varied varied;
    private @Nullable Conditions first;
    private double last = Double.NaN;
    private int changesInRow;
    private double changedInRow;

    StepWatch(Varied varied) {
        this.varied = varied;
    }

    /** Returns an objection, or an empty text. */
    String check(Stretch stretch) {
        Conditions now = stretch.conditions();
        Conditions reference = first == null ? now : first;
        first = reference;
        boolean tapers = tapers(varied.of(now), stretch.startsCut());
        for (Varied other : Varied.values()) {
            if (other != varied && Math.abs(Math.log(other.of(now) / other.of(reference))) > CONSTANT_SHARE) {
                return "The " + other.word() + " changes: this method holds only while the " + varied.word()
                        + " alone does.";
            }
        }
        if (!now.material().equals(reference.material())) {
            return "The material changes: this method holds only for one.";
        }
        return tapers
                ? "The " + varied.word() + " changes gradually as on a taper: this method holds only for steps."
                : "";
    }

    private boolean tapers(double b, boolean startsCut) {
        double change = startsCut ? 0 : Math.log(b / last);
        last = b;
        boolean changes = Double.isFinite(change) && Math.abs(change) > JITTER;
        boolean goesOn = changes && change * changedInRow > 0;
        changesInRow = goesOn ? Math.min(changesInRow + 1, 3) : changes ? 1 : 0;
        changedInRow = goesOn ? changedInRow + change : changes ? change : 0;
        return changesInRow >= 2 && Math.abs(changedInRow) > (changesInRow == 2 ? TWO_CHANGE_TAPER : SLOW_TAPER);
    }

    void save(StateWriter out) {
        out.putCount(changesInRow).putDoubles(last, changedInRow).putFlag(first != null);
        if (first != null) {
            out.putConditions(first);
        }
    }

    void restore(StateReader in) {
        changesInRow = in.getCount();
        last = in.getDouble();
        changedInRow = in.getDouble();
        first = in.getFlag() ? in.getConditions() : null;
    }
}
