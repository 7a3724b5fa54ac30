package io.flankwatch.core;

/**
 * The cutting conditions. A number that is not known is NaN and an unknown material is empty; both count as constant.
 */
public record Conditions(double speedMMin, double feedMmRev, double depthMm, String material) {

    public static final Conditions UNKNOWN = new Conditions(Double.NaN, Double.NaN, Double.NaN, "");

    /** True if the control reports that the spindle or the feed stands still. */
    public boolean stopped() {
        return speedMMin <= 0 || feedMmRev <= 0;
    }

    /** True if the material differs, or a number known on both sides differs by more than the given share. */
    public boolean differsFrom(Conditions other, double share) {
        return !material.equals(other.material)
                || differs(speedMMin, other.speedMMin, share)
                || differs(feedMmRev, other.feedMmRev, share)
                || differs(depthMm, other.depthMm, share);
    }

    private static boolean differs(double a, double b, double share) {
        return Math.abs(a - b) > share * Math.max(Math.abs(a), Math.abs(b));
    }
}
