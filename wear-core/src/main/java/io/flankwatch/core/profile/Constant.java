package io.flankwatch.core.profile;

/**
 * A number that a method takes from a profile, or a list of them.
 *
 * @param fallback for a profile that does not set it; NaN if the method then does without
 * @param count how many numbers it has
 */
public record Constant(String name, double fallback, double low, double high, int count, String comment) {
    public Constant(String name, double fallback, double low, double high, String comment) {
        this(name, fallback, low, high, 1, comment);
    }

    public boolean allows(double value) {
        return value >= low && value <= high;
    }
}
