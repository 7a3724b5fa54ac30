package io.flankwatch.core.estimate;

/** A best value, and the range that holds the truth 90% of the time. */
public record Interval(double value, double low, double high) {

    /** The standard deviations on each side of a normal mean that hold 90%. */
    public static final double SIGMAS = 1.6448536269514722;

    /** For a normally distributed amount that cannot be negative. */
    public static Interval around(double mean, double sigma) {
        double value = Math.max(0, mean);
        return new Interval(value, Math.max(0, value - SIGMAS * sigma), value + SIGMAS * sigma);
    }

    /** The standard deviation that the upper half of the range stands for. */
    public double sigma() {
        return (high - value) / SIGMAS;
    }

    public Interval dividedBy(double divisor) {
        return new Interval(value / divisor, low / divisor, high / divisor);
    }
}
