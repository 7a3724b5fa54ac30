package io.flankwatch.core.index;

/**
 * A wear index with its errors.
 *
 * @param value NaN if there is none
 * @param passingVariance of the error that will be another one later
 * @param lastingVariance of the errors that have been summed up, and stay
 * @param reliable false while the method's own gate holds it back; it can still be set beside a measurement
 * @param note why it is not reliable, or what weakens it
 */
public record IndexValue(double value, double passingVariance, double lastingVariance, boolean reliable, String note) {
    public static final IndexValue ZERO = new IndexValue(0, 0, 0, true, "");

    public static IndexValue none(String reason) {
        return new IndexValue(Double.NaN, 0, 0, false, reason);
    }

    public boolean exists() {
        return Double.isFinite(value + passingVariance + lastingVariance);
    }
}
