package io.flankwatch.core.control;

/**
 * What to set at present.
 *
 * @param feedOverride 1 is the programmed feed
 * @param speedMMin the speed that holds the wanted temperature, or NaN
 * @param chipWarning empty if there is none
 */
public record Advice(double feedOverride, Reason reason, double speedMMin, String chipWarning) {
    /** Why the override is what it is. */
    public enum Reason {
        /** Nothing is asked for, or the edge is not cutting steadily. */
        PROGRAMMED,
        HOLDS_FORCE,
        /** The force cannot be reached within the override's limits. */
        AT_LIMIT,
        EXIT,
        BAD_SIGNAL
    }

    public static Advice programmed(Reason reason) {
        return new Advice(1, reason, Double.NaN, "");
    }
}
