package io.flankwatch.vision.drawn;

import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Point;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;

/**
 * The flank of a worn insert as a camera would see it: a ground face before a dark background, and from its corner a
 * bright, grooved land that ends in a notch.
 *
 * @param landPixels VB: the mean width of the land's middle
 * @param angleDegrees of the cutting edge, clockwise from level
 * @param light 1 is a good exposure
 * @param seed fixes the grain and the land's waviness
 */
public record Insert(int width, int height, double landPixels, double angleDegrees, double light, long seed) {
    /** VBmax over VB. */
    public static final double NOTCH = 1.3;

    private static final double BACKGROUND = 28;
    private static final double FLANK = 78;
    private static final double LAND = 150;
    private static final double NOISE = 2;

    public BufferedImage photo() {
        SplittableRandom random = new SplittableRandom(seed);
        double[] grain = random.doubles(4096, -1, 1).toArray();
        Line edge = edge();
        BufferedImage photo = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                Point centre = new Point(x + 0.5, y + 0.5);
                double level = light * level(edge.along(centre), edge.depth(centre), grain);
                row[x] = (int) Math.max(0, Math.min(255, level + NOISE * random.nextGaussian() + 0.5));
            }
            photo.getRaster().setSamples(0, y, width, 1, 0, row);
        }
        return photo;
    }

    /** White on the land. */
    public BufferedImage mask() {
        Line edge = edge();
        BufferedImage mask = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                Point centre = new Point(x + 0.5, y + 0.5);
                double along = edge.along(centre);
                double depth = edge.depth(centre);
                mask.getRaster().setSample(x, y, 0, inside(along, depth) > 0 && depth < landAt(along) ? 255 : 0);
            }
        }
        return mask;
    }

    /** It starts at the corner. */
    private Line edge() {
        double angle = Math.toRadians(angleDegrees);
        Line middle = new Line(width / 2.0, height / 2.0, Math.cos(angle), Math.sin(angle));
        Point corner = middle.point(-0.58 * wornLength(), -0.12 * Math.min(width, height));
        return new Line(corner.x(), corner.y(), middle.dx(), middle.dy());
    }

    private double wornLength() {
        return 0.68 * Math.min(width, height);
    }

    /** The distance to the insert's outline; negative outside. Its side falls back by a clearance angle of 7°. */
    private static double inside(double along, double depth) {
        return Math.min(depth, along - 0.123 * depth);
    }

    private double landAt(double along) {
        double share = along / wornLength();
        double notch = Math.exp(-Math.pow((share - 0.9) / 0.035, 2));
        double waves = 0.04 * Math.sin(38 * share + seed % 7) + 0.02 * Math.sin(97 * share + seed % 5);
        return landPixels
                * Math.max(0, Math.min(1, (1 - share) / 0.04))
                * (1 + waves * (1 - notch) + (NOTCH - 1) * notch);
    }

    private double level(double along, double depth, double[] grain) {
        double onInsert = covered(inside(along, depth));
        if (onInsert == 0) {
            return BACKGROUND;
        }
        double flank = FLANK + 7 * noise(grain, along / 14, depth / 1.5) + 6 * noise(grain, along / 2, depth / 2);
        double land = landAt(along);
        double worn = land > 0 ? covered(land - depth) : 0;
        double grooved = worn == 0
                ? 0
                : LAND + 30 * noise(grain, along / 2, depth / 30) + 10 * noise(grain, along / 9, depth / 7);
        return BACKGROUND + onInsert * (flank + worn * (grooved - flank) - BACKGROUND);
    }

    /** A lens spreads a boundary over about a pixel and a half. */
    private static double covered(double distance) {
        return Math.max(0, Math.min(1, 0.5 + distance / 1.5));
    }

    /** Random values on a grid, blended between its points. */
    private static double noise(double[] grain, double x, double y) {
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int right = corner & 1;
            int down = corner >> 1;
            int hash = (column + right) * 0x9E3779B1 + (row + down) * 0x85EBCA77;
            sum += grain[((hash ^ (hash >>> 15)) * 0x2C1B3C6D) >>> 20]
                    * Math.abs(1 - right - (x - column))
                    * Math.abs(1 - down - (y - row));
        }
        return sum;
    }
}
