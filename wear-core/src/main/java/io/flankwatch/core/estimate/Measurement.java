package io.flankwatch.core.estimate;

/**
 * A direct reading of flank wear.
 *
 * @param id tells a repeat from a second reading
 * @param timeMs when it was taken, on the clock of the frames
 * @param sigmaMm its standard deviation, or NaN for the one in the profile
 * @param cuttingSeconds the tool's cutting time when it was taken, or NaN if only the signals tell
 */
public record Measurement(String id, long timeMs, double wearMm, double sigmaMm, double cuttingSeconds) {

    /** No insert has a flank this wide; a larger number is in another unit. */
    public static final double LARGEST_MM = 5;

    public Measurement {
        if (!(wearMm >= 0 && wearMm <= LARGEST_MM)) {
            throw new IllegalArgumentException("wear must be from 0 to 5 mm, not " + wearMm);
        }
        if (sigmaMm <= 0 || sigmaMm > LARGEST_MM) {
            throw new IllegalArgumentException("sigma must be above 0 and at most 5 mm, not " + sigmaMm);
        }
        if (cuttingSeconds < 0 || cuttingSeconds > 1e9) {
            throw new IllegalArgumentException("cutting time must be from 0 to 1e9 s, not " + cuttingSeconds);
        }
    }

    public Measurement(String id, long timeMs, double wearMm) {
        this(id, timeMs, wearMm, Double.NaN, Double.NaN);
    }

    public double sigmaOr(double otherwiseMm) {
        return Double.isNaN(sigmaMm) ? otherwiseMm : sigmaMm;
    }

    /** The cutting time that this reading shows beyond what a tool is known to have cut. */
    public double elapsedAfter(double toolCuttingSeconds) {
        return cuttingSeconds > toolCuttingSeconds ? cuttingSeconds - toolCuttingSeconds : 0;
    }
}
