package io.flankwatch.vision.photo;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.convolve.ConvolveImageMean;
import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayF32;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Filters that return a new image and leave theirs alone. */
public final class Filters {
    static {
        // The images are small, and callers work on several at once.
        BoofConcurrency.USE_CONCURRENT = false;
    }

    private Filters() {}

    /** The mean of a box that reaches so far to each side. */
    public static GrayF32 mean(GrayF32 image, int across, int down) {
        int x = Math.min(across, (image.width - 1) / 2);
        int y = Math.min(down, (image.height - 1) / 2);
        GrayF32 result = image;
        if (x > 0) {
            GrayF32 level = image.createSameShape();
            ConvolveImageMean.horizontal(result, level, x, 2 * x + 1);
            result = level;
        }
        if (y > 0) {
            GrayF32 upright = image.createSameShape();
            ConvolveImageMean.vertical(result, upright, y, 2 * y + 1, null);
            result = upright;
        }
        return result;
    }

    public static GrayF32 gaussian(GrayF32 image, double sigma) {
        return BlurImageOps.gaussian(image, null, sigma, (int) Math.ceil(3 * sigma), null);
    }

    public static GrayF32 map(GrayF32 image, DoubleUnaryOperator function) {
        GrayF32 result = image.createSameShape();
        for (int i = 0; i < result.data.length; i++) {
            result.data[i] = (float) function.applyAsDouble(image.data[i]);
        }
        return result;
    }

    public static GrayF32 combine(GrayF32 a, GrayF32 b, DoubleBinaryOperator function) {
        GrayF32 result = a.createSameShape();
        for (int i = 0; i < result.data.length; i++) {
            result.data[i] = (float) function.applyAsDouble(a.data[i], b.data[i]);
        }
        return result;
    }

    /** How far two images are apart at each pixel. */
    public static GrayF32 gap(GrayF32 a, GrayF32 b) {
        GrayF32 result = a.createSameShape();
        for (int i = 0; i < result.data.length; i++) {
            result.data[i] = Math.abs(a.data[i] - b.data[i]);
        }
        return result;
    }

    /** The level one step ahead less the level one step back. */
    public static GrayF32 slope(GrayF32 image, int stepX, int stepY) {
        GrayF32 result = image.createSameShape();
        int width = image.width;
        for (int y = 0; y < image.height; y++) {
            int ahead = Math.min(y + stepY, image.height - 1) * width;
            int back = Math.max(y - stepY, 0) * width;
            for (int x = 0; x < width; x++) {
                result.data[y * width + x] =
                        image.data[ahead + Math.min(x + stepX, width - 1)] - image.data[back + Math.max(x - stepX, 0)];
            }
        }
        return result;
    }

    /** The logarithm of the level over a typical one, which more or less light does not change. */
    public static GrayF32 relative(GrayF32 grey, double typical) {
        float[] table = new float[4 * 255 + 1];
        for (int i = 0; i < table.length; i++) {
            // The offset keeps the noise of black areas from passing for texture.
            table[i] = (float) Math.log(i / 4.0 / Math.max(typical, 8) + 0.25);
        }
        GrayF32 result = grey.createSameShape();
        for (int i = 0; i < result.data.length; i++) {
            result.data[i] = table[Math.max(0, Math.min(table.length - 1, (int) (4 * grey.data[i] + 0.5f)))];
        }
        return result;
    }

    /** Bilinear, with pixel centres at whole numbers. */
    public static float between(GrayF32 image, double atX, double atY) {
        float x = (float) (atX < 0 ? 0 : atX > image.width - 1 ? image.width - 1 : atX);
        float y = (float) (atY < 0 ? 0 : atY > image.height - 1 ? image.height - 1 : atY);
        int left = (int) x;
        int top = (int) y;
        int i = top * image.width + left;
        int right = left < image.width - 1 ? 1 : 0;
        int below = top < image.height - 1 ? image.width : 0;
        float[] data = image.data;
        float upper = data[i] + (x - left) * (data[i + right] - data[i]);
        float lower = data[i + below] + (x - left) * (data[i + below + right] - data[i + below]);
        return upper + (y - top) * (lower - upper);
    }

    /** Of an even sample of the pixels. */
    public static double quantile(GrayF32 image, double share) {
        int step = (image.data.length / 10_000) | 1;
        double[] sample = new double[(image.data.length + step - 1) / step];
        Arrays.setAll(sample, i -> image.data[i * step]);
        return quantile(sample, share);
    }

    /** Zero if there are no values. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
