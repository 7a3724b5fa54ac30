package io.flankwatch.vision.land;

/** How a region looks: the mean and the variance of its grey level and of its texture. */
final class Surface {
    /** No surface is taken to be more even than two grey levels, or a tenth in the logarithm of texture. */
    private static final double[] LEAST_VARIANCE = {4, 0.01};

    private final double[] sum = new double[2];
    private final double[] squares = new double[2];
    private int count;

    void add(double level, double texture) {
        sum[0] += level;
        squares[0] += level * level;
        sum[1] += texture;
        squares[1] += texture * texture;
        count++;
    }

    boolean isEmpty() {
        return count < 16;
    }

    double mean(int feature) {
        return sum[feature] / Math.max(1, count);
    }

    private double variance(int feature) {
        return squares[feature] / Math.max(1, count) - mean(feature) * mean(feature) + LEAST_VARIANCE[feature];
    }

    /** Fisher's linear discriminant. Its zero is half way, which is where a blurred boundary truly lies. */
    Contrast against(Surface other) {
        double[] weight = new double[2];
        double squared = 1e-9;
        double middle = 0;
        for (int feature = 0; feature < 2; feature++) {
            double gap = mean(feature) - other.mean(feature);
            weight[feature] = 2 * gap / (variance(feature) + other.variance(feature));
            squared += weight[feature] * gap;
            middle += weight[feature] * (mean(feature) + other.mean(feature)) / 2;
        }
        return new Contrast(2 * weight[0] / squared, 2 * weight[1] / squared, 2 * middle / squared, Math.sqrt(squared));
    }

    /** @param separation between the two surfaces, in standard deviations */
    record Contrast(double perLevel, double perTexture, double middle, double separation) {
        /** 1 for a typical cell of the first surface, and -1 for one of the second. */
        double of(double level, double texture) {
            return perLevel * level + perTexture * texture - middle;
        }
    }
}
