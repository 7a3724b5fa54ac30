package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.process.ProcessState;
import org.jspecify.annotations.Nullable;

/**
 * Turns one station's {@link Goals} into {@link Advice}, period by period. Outside a steady cut, and on any bad signal,
 * the advice is the programmed feed and the controller starts anew.
 */
public final class Adviser {
    /** Kienzle's exponent for steel, for advice where no law is given. */
    private static final double USUAL_FEED_EXPONENT = 0.75;

    /** The force answers a period or two late, so a shorter time constant would make the loop swing. */
    private static final double FEWEST_PERIODS = 4;

    private final Goals goals;
    private final boolean followed;
    private final CutLengths lengths = new CutLengths();
    private @Nullable ForceController controller;
    private double programmedFeed = Double.NaN;
    private double override = 1;

    /**
     * Prepares for a station.
     *
     * @param followed whether the override reaches the machine. If not, there is no loop to close, and the advice is
     *     the share of the present feed that would give the force.
     */
    public Adviser(Goals goals, boolean followed) {
        this.goals = goals;
        this.followed = followed;
    }

    /** The station has been called, or a new part has begun. */
    public void visitBegins() {
        lengths.visitBegins();
    }

    /** Takes a period of so many seconds, with the size of its mean force above air; NaN for a bad signal. */
    public Advice next(ProcessState state, double force, Conditions cut, double seconds) {
        if (state == ProcessState.AIR) {
            lengths.cutEnds();
        } else {
            lengths.advance(seconds * override);
        }
        // The override itself unsettles the load, so a cut that has been steady keeps its controller through that.
        boolean holding = !Double.isNaN(programmedFeed) && (state == ProcessState.ENTRY || state == ProcessState.EXIT);
        if ((state != ProcessState.STEADY && !holding) || cut.stopped()) {
            return release(Advice.Reason.PROGRAMMED);
        }
        if (goals.force() != null && !(force > 0)) {
            return release(holding ? Advice.Reason.PROGRAMMED : Advice.Reason.BAD_SIGNAL);
        }
        if (override == 1 || Double.isNaN(programmedFeed)) {
            programmedFeed = cut.feedMmRev() > 0 ? cut.feedMmRev() : 1;
        }
        return advise(state, force, cut, seconds);
    }

    /** Back to the programmed feed. */
    public Advice release(Advice.Reason reason) {
        controller = null;
        programmedFeed = Double.NaN;
        override = 1;
        return Advice.programmed(reason);
    }

    private Advice advise(ProcessState state, double force, Conditions cut, double seconds) {
        Goals.Force hold = goals.force();
        Goals.Exit exit = goals.exit();
        double advised = 1;
        Advice.Reason reason = Advice.Reason.PROGRAMMED;
        if (hold != null) {
            advised = followed ? control(hold, force, cut, seconds) : openLoop(hold, force);
            if (Double.isNaN(advised)) {
                return release(Advice.Reason.BAD_SIGNAL);
            }
            // A falling force at the exit is no reason to speed up.
            advised = state == ProcessState.EXIT ? Math.min(advised, override) : advised;
            boolean limited =
                    Math.min(advised / hold.override().low(), hold.override().high() / advised) < 1.0001;
            reason = limited ? Advice.Reason.AT_LIMIT : Advice.Reason.HOLDS_FORCE;
        }
        if (exit != null
                && cut.feedMmRev() > 0
                && lengths.secondsLeft() <= exit.beforeSeconds()
                && exit.feedMmRev() < advised * programmedFeed) {
            advised = exit.feedMmRev() / programmedFeed;
            reason = Advice.Reason.EXIT;
        }
        override = followed ? advised : 1;
        return new Advice(
                advised,
                reason,
                goals.temperature() == null ? Double.NaN : goals.temperature().speedMMin(cut.feedMmRev()),
                goals.chipBreaker() == null || reason == Advice.Reason.EXIT
                        ? ""
                        : goals.chipBreaker().warning(cut));
    }

    private static double openLoop(Goals.Force hold, double force) {
        double exponent = hold.law() == null ? USUAL_FEED_EXPONENT : hold.law().feedExponent();
        return hold.override().clamp(Math.pow(hold.wanted() / force, 1 / exponent));
    }

    private double control(Goals.Force hold, double force, Conditions cut, double seconds) {
        if (hold.law() != null && !(cut.feedMmRev() > 0)) {
            return Double.NaN;
        }
        if (controller == null) {
            controller = hold.law() == null ? new AdaptiveController() : new ModelBasedController(hold.law());
        }
        Conditions asked = new Conditions(cut.speedMMin(), override * programmedFeed, cut.depthMm(), cut.material());
        double pole = Math.exp(-Math.min(seconds / hold.timeConstantSeconds(), 1 / FEWEST_PERIODS));
        return controller.next(
                        force, hold.wanted(), asked, pole, hold.override().times(programmedFeed))
                / programmedFeed;
    }
}
