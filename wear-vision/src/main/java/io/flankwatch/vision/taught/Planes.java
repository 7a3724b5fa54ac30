package io.flankwatch.vision.taught;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.photo.Filters;
import java.util.Arrays;

/**
 * What the trees see of a strip: planes of level and texture at several scales, and of what the stage before made of it.
 * Stored stations refer to planes by number, so a change here needs a new format of station.
 */
final class Planes {
    /** The farthest that a probe looks, in cells. */
    static final int REACH = 48;

    static final int OF_PHOTO = 24;
    static final int ALL = OF_PHOTO + 9;

    private final int width;
    private final int height;
    private final int stride;
    private final int size;
    final byte[] data;
    private int filled;

    Planes(Strip strip, GrayF32 grey) {
        width = grey.width;
        height = grey.height;
        stride = width + 2 * REACH;
        size = stride * (height + 2 * REACH);
        data = new byte[ALL * size];

        GrayF32 depth = grey.createSameShape();
        for (int row = 0; row < height; row++) {
            Arrays.fill(depth.data, row * width, (row + 1) * width, signedRoot(row - strip.above()));
        }
        put(depth, -8, 20);

        GrayF32 level = Filters.relative(grey, levelInFocus(grey));
        GrayF32 fine = Filters.mean(level, 1, 1);
        GrayF32 middle = Filters.mean(fine, 3, 3);
        GrayF32 broad = Filters.mean(middle, 9, 9);
        GrayF32 lengthwise = Filters.mean(level, 6, 0);
        for (GrayF32 smoothed :
                new GrayF32[] {level, fine, middle, broad, lengthwise, Filters.mean(lengthwise, 20, 1)}) {
            put(smoothed, -1.2f, 2);
        }
        put(Filters.combine(fine, broad, (a, b) -> a - b), -1, 1);
        put(Filters.slope(Filters.mean(level, 2, 0), 0, 1), -1, 1);
        put(Filters.slope(Filters.mean(lengthwise, 6, 1), 0, 2), -0.8f, 0.8f);

        GrayF32 grain = Filters.gap(level, fine);
        GrayF32 blotch = Filters.gap(fine, middle);
        GrayF32 grainNear = Filters.mean(grain, 3, 3);
        GrayF32 blotchNear = Filters.mean(blotch, 3, 3);
        putEnergy(Filters.mean(grain, 1, 1));
        putEnergy(grainNear);
        putEnergy(Filters.mean(grainNear, 9, 9));
        putEnergy(Filters.mean(grain, 14, 0));
        putEnergy(blotchNear);
        putEnergy(Filters.mean(blotch, 16, 2));
        GrayF32 along = Filters.map(Filters.slope(level, 1, 0), Math::abs);
        GrayF32 across = Filters.map(Filters.slope(level, 0, 1), Math::abs);
        putEnergy(Filters.mean(along, 4, 0));
        put(share(Filters.mean(along, 4, 3), Filters.mean(across, 4, 3)), 0, 1);
        put(share(grainNear, blotchNear), 0, 1);
        put(share(Filters.mean(grain, 12, 4), Filters.mean(blotch, 12, 4)), 0, 1);
        putEnergy(highestAbove(Filters.mean(grain, 2, 0)));
        putPlace(strip, Filters.mean(grainNear, 0, 8));
    }

    /** Adds the odds that the stage before gave, in place of any earlier ones. */
    void see(GrayF32 odds) {
        filled = OF_PHOTO;
        GrayF32 near = Filters.mean(odds, 2, 2);
        GrayF32 lengthwise = Filters.mean(odds, 8, 0);
        for (GrayF32 smoothed :
                new GrayF32[] {odds, near, Filters.mean(near, 7, 7), lengthwise, Filters.mean(lengthwise, 28, 0)}) {
            put(smoothed, 0, 1);
        }
        GrayF32 steady = Filters.mean(odds, 4, 0);
        GrayF32 above = odds.createSameShape();
        GrayF32 below = odds.createSameShape();
        for (int i = width; i < above.data.length; i++) {
            above.data[i] = above.data[i - width] + steady.data[i - width];
            int mirrored = above.data.length - 1 - i;
            below.data[mirrored] = below.data[mirrored + width] + steady.data[mirrored + width];
        }
        put(Filters.map(above, Math::sqrt), 0, 16);
        put(Filters.map(below, Math::sqrt), 0, 16);
        put(share(above, below), 0, 1);
        put(Filters.slope(lengthwise, 0, 1), -1, 1);
    }

    int at(int column, int row) {
        return (row + REACH) * stride + column + REACH;
    }

    int offset(int plane, int columns, int rows) {
        return plane * size + rows * stride + columns;
    }

    /** The mean level of what has detail. Unlike the median, it does not depend on the background. */
    private static double levelInFocus(GrayF32 grey) {
        GrayF32 detail = Filters.map(Filters.slope(grey, 1, 0), Math::abs);
        double sum = 0;
        double weight = 1;
        for (int i = 0; i < grey.data.length; i++) {
            double relative = detail.data[i] / (grey.data[i] + 20);
            sum += relative * relative * grey.data[i];
            weight += relative * relative;
        }
        return sum / weight;
    }

    /** Where along the tool a cell is: the share of the detail that lies before it, and its detail against that to each side. */
    private void putPlace(Strip strip, GrayF32 detail) {
        GrayF32 share = detail.createSameShape();
        GrayF32 before = detail.clone();
        GrayF32 after = detail.clone();
        float[] sums = new float[width];
        for (int column = 1; column < width; column++) {
            float mean = 0;
            for (int row = strip.above(); row < Math.min(height, strip.above() + REACH); row++) {
                mean += detail.unsafe_get(column, row);
            }
            sums[column] = sums[column - 1] + mean * mean;
        }
        for (int row = 0; row < height; row++) {
            for (int column = 1; column < width; column++) {
                int i = row * width + column;
                int mirrored = row * width + width - 1 - column;
                share.data[i] = row > 0
                        ? share.data[column]
                        : (float) (0.5 + Math.asin(2 * sums[column] / (sums[width - 1] + 1e-6) - 1) / Math.PI);
                before.data[i] = 0.98f * before.data[i - 1] + 0.02f * before.data[i];
                after.data[mirrored] = 0.98f * after.data[mirrored + 1] + 0.02f * after.data[mirrored];
            }
        }
        put(share, 0, 1);
        put(share(before, after), 0, 1);
        put(share(detail, Filters.combine(before, after, (a, b) -> a > b ? a : b)), 0, 1);
    }

    private static float signedRoot(float value) {
        return (float) Math.copySign(Math.sqrt(Math.abs(value)), value);
    }

    private static GrayF32 share(GrayF32 part, GrayF32 rest) {
        return Filters.combine(part, rest, (a, b) -> (a + 0.002) / (a + b + 0.004));
    }

    /** Tells whether the tool has begun in a column, however plain it is at the cell itself. */
    private static GrayF32 highestAbove(GrayF32 image) {
        GrayF32 highest = image.clone();
        for (int i = image.width; i < highest.data.length; i++) {
            highest.data[i] = Math.max(highest.data[i], 0.98f * highest.data[i - image.width]);
        }
        return highest;
    }

    private void putEnergy(GrayF32 energy) {
        put(Filters.map(energy, value -> Math.sqrt(Math.abs(value))), 0, 0.7f);
    }

    /** Scales a range to a byte, and repeats the border so that no probe has to check it. */
    private void put(GrayF32 plane, float low, float high) {
        int start = filled++ * size;
        float scale = 255 / (high - low);
        for (int row = 0; row < height; row++) {
            int first = start + at(0, row);
            for (int column = 0; column < width; column++) {
                int value = (int) ((plane.data[row * width + column] - low) * scale);
                data[first + column] = (byte) (value < 0 ? 0 : value > 255 ? 255 : value);
            }
            Arrays.fill(data, first - REACH, first, data[first]);
            Arrays.fill(data, first + width, first + width + REACH, data[first + width - 1]);
        }
        for (int row = 0; row < REACH; row++) {
            System.arraycopy(data, start + REACH * stride, data, start + row * stride, stride);
            System.arraycopy(
                    data, start + (REACH + height - 1) * stride, data, start + (REACH + height + row) * stride, stride);
        }
    }
}
