package io.flankwatch.core.control;

/** From one number to another, both included. */
public record Range(double low, double high) {
    public Range {
        if (!(low > 0 && low <= high && high < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a range needs two numbers above 0, the smaller first");
        }
    }

    public double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** False for a value that is not known. */
    public boolean excludes(double value) {
        return value < low || value > high;
    }

    Range times(double factor) {
        return new Range(low * factor, high * factor);
    }
}
