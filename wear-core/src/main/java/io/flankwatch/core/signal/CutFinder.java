package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides for each frame whether the edge is in air, in a transient or cutting steadily, and keeps the idle levels. */
final class CutFinder {

    /** A level that holds and then rises this many times over, under the same conditions, was idling. */
    private static final double MOTOR_ENTRY_FACTOR = 2;

    private static final double FORCE_ENTRY_FACTOR = 4;

    private final List<IdleLevel> idle;
    private final Steadiness steadiness;
    private boolean cutting;
    private boolean inAir;
    private boolean entrySeen;

    /** The first steady frame of the present cut, kept in case it turns out to have been idling. */
    private @Nullable List<Reading> plateau;

    private Conditions plateauConditions = Conditions.UNKNOWN;

    CutFinder(List<String> channels) {
        idle = channels.stream().map(IdleLevel::new).toList();
        steadiness = new Steadiness(channels.size());
    }

    double excess(int channel, Reading reading) {
        return idle.get(channel).excess(reading);
    }

    /** What comes next does not follow on from the last frame. */
    void gap() {
        cutting = false;
        inAir = false;
        idle.forEach(IdleLevel::gap);
    }

    Phase next(List<Reading> readings, Conditions conditions) {
        if (idle.isEmpty()) {
            // With no sensor, the control's word is all there is.
            return conditions.stopped() ? Phase.AIR : Phase.TRANSIENT;
        }
        if (!conditions.stopped() && readings.stream().noneMatch(Reading::hasLevel)) {
            steadiness.restart();
            return cutting ? Phase.TRANSIENT : Phase.AIR;
        }
        if (conditions.differsFrom(plateauConditions, 0.1)) {
            idle.forEach(IdleLevel::expectAnyLevel);
        }
        if (conditions.stopped() || !showsCut(readings)) {
            noteAir(readings, conditions);
            return Phase.AIR;
        }
        if (!cutting) {
            cutting = true;
            entrySeen = inAir;
            inAir = false;
            plateau = null;
            steadiness.restart();
        }
        return inCut(readings, conditions);
    }

    /** Bad channels have a say only when no good one is left: a broken cable must not look like an endless cut. */
    private boolean showsCut(List<Reading> readings) {
        boolean anyGood = readings.stream().anyMatch(reading -> reading.quality() == Quality.GOOD);
        for (int c = 0; c < idle.size(); c++) {
            Reading reading = readings.get(c);
            boolean heard = anyGood ? reading.quality() == Quality.GOOD : reading.hasLevel();
            if (heard && idle.get(c).showsCut(reading)) {
                return true;
            }
        }
        return false;
    }

    private void noteAir(List<Reading> readings, Conditions conditions) {
        // The frame of the exit still holds the tail of the cut.
        boolean exit = cutting;
        cutting = false;
        inAir = true;
        for (int c = 0; c < idle.size() && !exit; c++) {
            Reading reading = readings.get(c);
            IdleLevel level = idle.get(c);
            boolean atRest = conditions.stopped() && (!level.isForce() || level.showsCut(reading));
            if (reading.hasLevel() && reading.quality() != Quality.SATURATED && !atRest) {
                level.sawAir(reading);
            }
        }
    }

    private Phase inCut(List<Reading> readings, Conditions conditions) {
        if (plateau != null && !conditions.differsFrom(plateauConditions, 0.02) && wasIdling(plateau, readings)) {
            for (int c = 0; c < idle.size(); c++) {
                if (plateau.get(c).hasLevel()) {
                    idle.get(c).adopt(plateau.get(c));
                }
            }
            plateau = null;
            entrySeen = true;
            steadiness.restart();
        }
        double[] excess = new double[idle.size()];
        Arrays.fill(excess, Double.NaN);
        for (int c = 0; c < excess.length; c++) {
            if (readings.get(c).quality() == Quality.GOOD && idle.get(c).showsCut(readings.get(c))) {
                excess[c] = excess(c, readings.get(c));
            }
        }
        boolean steady = steadiness.next(excess, conditions);
        for (int c = 0; c < excess.length; c++) {
            idle.get(c).sawCut(readings.get(c), steady && !Double.isNaN(excess[c]));
        }
        if (steady) {
            // A slow rise is wear, not an entry, so the plateau follows it.
            plateau = plateau == null || !risesFrom(plateau, readings) ? readings : plateau;
            plateauConditions = conditions;
        }
        return steady ? Phase.STEADY : Phase.TRANSIENT;
    }

    private boolean risesFrom(List<Reading> before, List<Reading> now) {
        for (int c = 0; c < idle.size(); c++) {
            if (Math.abs(now.get(c).level()) > 1.2 * Math.abs(before.get(c).level())) {
                return true;
            }
        }
        return false;
    }

    /** The idle level is in doubt if the cut began out of sight, or from a motor that drew nothing. */
    private boolean wasIdling(List<Reading> before, List<Reading> now) {
        int heard = 0;
        for (int c = 0; c < idle.size(); c++) {
            IdleLevel level = idle.get(c);
            if (before.get(c).quality() != Quality.GOOD || !now.get(c).hasLevel()) {
                continue;
            }
            boolean inDoubt = !entrySeen || (!level.isForce() && level.negligibleBeside(before.get(c)));
            double factor = level.isForce() ? FORCE_ENTRY_FACTOR : MOTOR_ENTRY_FACTOR;
            if (!inDoubt
                    || Math.abs(now.get(c).level())
                            < factor * Math.abs(before.get(c).level())) {
                return false;
            }
            heard++;
        }
        return heard > 0;
    }
}
