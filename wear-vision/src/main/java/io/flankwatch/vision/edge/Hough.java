package io.flankwatch.vision.edge;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lines across which an image rises most steadily. Each pixel votes with its signed slope across a line, so that the
 * slopes of a texture cancel where those of an edge add up.
 */
final class Hough {
    private static final int ANGLES = 180;
    private static final int SIDE = 256;

    /** Pixels this near to a line that was found vote no more for its neighbours. */
    private static final double CLAIMED = 2.5;

    private final View view;
    private final GrayF32 slopeX;
    private final GrayF32 slopeY;
    private final int reach;
    private final float[][] votes = new float[ANGLES][];

    /** A slope counts half at {@code telling}, and never more than one, so that a long edge beats a bright one. */
    private Hough(View image, double telling) {
        view = image.within(SIDE);
        slopeX = Filters.mean(Filters.slope(view.grey(), 1, 0), 0, 1);
        slopeY = Filters.mean(Filters.slope(view.grey(), 0, 1), 1, 0);
        reach = (int) Math.hypot(slopeX.width, slopeX.height) / 2 + 3;
        for (int i = 0; i < slopeX.data.length; i++) {
            float scale =
                    (float) (telling + Math.sqrt(slopeX.data[i] * slopeX.data[i] + slopeY.data[i] * slopeY.data[i]));
            slopeX.data[i] /= scale;
            slopeY.data[i] /= scale;
        }
        Arrays.setAll(votes, angle -> new float[2 * reach + 1]);
        vote(IntStream.range(0, slopeX.data.length).toArray(), 1);
    }

    /** Each has its higher side where the tool would be. */
    static List<Line> lines(View image, double telling, int count) {
        Hough hough = new Hough(image, telling);
        List<Line> lines = new ArrayList<>();
        while (lines.size() < count) {
            lines.add(hough.takeStrongest());
        }
        return lines;
    }

    private void vote(int[] pixels, float sign) {
        float[] x = new float[pixels.length];
        float[] y = new float[pixels.length];
        for (int i = 0; i < pixels.length; i++) {
            int row = pixels[i] / slopeX.width;
            x[i] = pixels[i] % slopeX.width + 0.5f - slopeX.width / 2f;
            y[i] = row + 0.5f - slopeX.height / 2f;
        }
        for (int angle = 0; angle < ANGLES; angle++) {
            float cos = (float) Math.cos(Math.PI * angle / ANGLES);
            float sin = (float) Math.sin(Math.PI * angle / ANGLES);
            float[] bins = votes[angle];
            for (int i = 0; i < pixels.length; i++) {
                bins[(int) (x[i] * cos + y[i] * sin + reach + 0.5f)] +=
                        sign * (slopeX.data[pixels[i]] * cos + slopeY.data[pixels[i]] * sin);
            }
        }
    }

    private Line takeStrongest() {
        float most = 0;
        int bestAngle = 0;
        int bestBin = reach;
        for (int angle = 0; angle < ANGLES; angle++) {
            float[] bins = votes[angle];
            for (int bin = 1; bin < 2 * reach; bin++) {
                float sum = bins[bin - 1] + 2 * bins[bin] + bins[bin + 1];
                if (Math.abs(sum) > Math.abs(most)) {
                    most = sum;
                    bestAngle = angle;
                    bestBin = bin;
                }
            }
        }
        double cos = Math.cos(Math.PI * bestAngle / ANGLES);
        double sin = Math.sin(Math.PI * bestAngle / ANGLES);
        double offset = (bestBin - reach) * view.pitch();
        Line line = new Line(view.photoWidth() / 2 + offset * cos, view.photoHeight() / 2 + offset * sin, sin, -cos);
        Line rising = most < 0 ? line.reversed() : line;
        withdraw(rising);
        return rising;
    }

    private void withdraw(Line line) {
        int[] claimed = IntStream.range(0, slopeX.data.length)
                .filter(i -> {
                    int row = i / slopeX.width;
                    Point centre = new Point((i % slopeX.width + 0.5) * view.pitch(), (row + 0.5) * view.pitch());
                    return Math.abs(line.depth(centre)) < CLAIMED * view.pitch()
                            && slopeY.data[i] * line.dx() > slopeX.data[i] * line.dy();
                })
                .toArray();
        vote(claimed, -1);
        for (int i : claimed) {
            slopeX.data[i] = 0;
            slopeY.data[i] = 0;
        }
    }
}
