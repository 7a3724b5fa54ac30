package io.flankwatch.collector.supervision;

/** One channel's mean over a period of control, if the samples can be believed. */
final class PeriodMean {
    /** Fewer samples may be alike by chance. */
    private static final int ENOUGH_TO_JUDGE = 8;

    private double sum;
    private int samples;
    private double highest = Double.NEGATIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private int atHighest;
    private int atLowest;

    void add(double value) {
        sum += Math.abs(value) < 1e9 ? value : Double.NaN;
        samples++;
        atHighest = value > highest ? 1 : atHighest + (value == highest ? 1 : 0);
        atLowest = value < lowest ? 1 : atLowest + (value == lowest ? 1 : 0);
        highest = Math.max(highest, value);
        lowest = Math.min(lowest, value);
    }

    /** NaN if a sample was missing, or if a raw signal stood at one end for most of the time: frozen or clipped. */
    double mean(boolean raw) {
        boolean stuck = raw && samples >= ENOUGH_TO_JUDGE && 2 * Math.max(atHighest, atLowest) > samples;
        return stuck ? Double.NaN : sum / samples;
    }
}
