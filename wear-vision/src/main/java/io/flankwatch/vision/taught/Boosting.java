package io.flankwatch.vision.taught;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Grows trees by Newton steps on the logistic loss, each from a random part of the samples and of the features
 * (Friedman, "Stochastic gradient boosting"). Splits are found on histograms of the bytes.
 */
final class Boosting {
    private static final float RATE = 0.22f;
    private static final int FEATURES_TRIED = 48;
    private static final int SAMPLES_TRIED = 24_000;

    /** Added to a node's curvature, it keeps a leaf with few samples near zero. */
    private static final float RIDGE = 10;

    private final Samples samples;
    private final int[] used;
    private final SplittableRandom random;
    private final float[] logOdds;
    private final Trees trees;

    private Boosting(Samples samples, int[] used, int count, long seed) {
        this.samples = samples;
        this.used = used;
        random = new SplittableRandom(seed);
        logOdds = new float[used.length];
        trees = new Trees(count);
    }

    /** @param used the samples to learn from, in rising order */
    static Trees grow(Samples samples, int[] used, int count, long seed) {
        Boosting boosting = new Boosting(samples, used, count, seed);
        for (int tree = 0; tree < count; tree++) {
            boosting.grow(tree * Trees.LEAVES);
        }
        return boosting.trees;
    }

    private void grow(int root) {
        float[] slope = new float[used.length];
        float[] curve = new float[used.length];
        int[] rows = new int[used.length];
        int count = 0;
        double share = Math.min(0.7, (double) SAMPLES_TRIED / used.length);
        for (int i = 0; i < used.length; i++) {
            float odds = Trees.odds(logOdds[i]);
            float error = (samples.yes[used[i]] ? 1 : 0) - odds;
            // Samples that are already right are drawn less often, and weigh more for it.
            double chance = Math.min(1, share * (0.15 + 2 * Math.abs(error)));
            if (random.nextDouble() < chance) {
                rows[count] = used[i];
                slope[count] = (float) (error * share / chance);
                curve[count++] = (float) (odds * (1 - odds) * share / chance);
            }
        }
        int[] nodes = split(root, Arrays.copyOf(rows, count), slope, curve);
        float[] sums = new float[4 * Trees.LEAVES];
        for (int i = 0; i < count; i++) {
            sums[2 * nodes[i]] += slope[i];
            sums[2 * nodes[i] + 1] += curve[i];
        }
        for (int leaf = 0; leaf < Trees.LEAVES; leaf++) {
            trees.leaf[root + leaf] = RATE * sums[2 * leaf] / (sums[2 * leaf + 1] + RIDGE);
        }
        for (int i = 0; i < used.length; i++) {
            int node = 1;
            while (node < Trees.LEAVES) {
                node = child(root, node, used[i]);
            }
            logOdds[i] += trees.leaf[root + node - Trees.LEAVES];
        }
    }

    private int child(int root, int node, int sample) {
        int value = samples.values[trees.feature[root + node]][sample] & 255;
        return 2 * node + (((trees.threshold[root + node] & 255) - value) >>> 31);
    }

    /** Chooses the splits level by level, and returns the leaf of each row. */
    private int[] split(int root, int[] rows, float[] slope, float[] curve) {
        int[] nodes = new int[rows.length];
        float[] histogram = new float[Trees.LEAVES * 256];
        Arrays.fill(trees.threshold, root, root + Trees.LEAVES, (byte) 255);
        for (int width = 1; width < Trees.LEAVES; width *= 2) {
            float[] best = new float[width];
            for (int tried = 0; tried < FEATURES_TRIED; tried++) {
                int feature = random.nextInt(samples.values.length);
                Arrays.fill(histogram, 0, width * 512, 0);
                add(histogram, samples.values[feature], rows, nodes, slope, curve);
                for (int node = 0; node < width; node++) {
                    best[node] = improve(histogram, node * 512, best[node], root + width + node, feature);
                }
            }
            for (int i = 0; i < rows.length; i++) {
                nodes[i] = child(root, width + nodes[i], rows[i]) - 2 * width;
            }
        }
        return nodes;
    }

    private static void add(float[] histogram, byte[] values, int[] rows, int[] nodes, float[] slope, float[] curve) {
        for (int i = 0; i < rows.length; i++) {
            int bin = nodes[i] * 512 + 2 * (values[rows[i]] & 255);
            histogram[bin] += slope[i];
            histogram[bin + 1] += curve[i];
        }
    }

    /** Takes this feature's best threshold for a node if it beats the best so far, and returns the better worth. */
    private float improve(float[] histogram, int start, float soFar, int slot, int feature) {
        float allSlope = 0;
        float allCurve = 0;
        for (int bin = start; bin < start + 512; bin += 2) {
            allSlope += histogram[bin];
            allCurve += histogram[bin + 1];
        }
        float best = soFar;
        float slope = 0;
        float curve = 0;
        for (int value = 0; value < 255; value++) {
            if (histogram[start + 2 * value + 1] > 0) {
                slope += histogram[start + 2 * value];
                curve += histogram[start + 2 * value + 1];
                float rest = allSlope - slope;
                float worth = slope * slope / (curve + RIDGE) + rest * rest / (allCurve - curve + RIDGE);
                if (worth > best) {
                    best = worth;
                    trees.feature[slot] = (short) feature;
                    trees.threshold[slot] = (byte) value;
                }
            }
        }
        return best;
    }
}
