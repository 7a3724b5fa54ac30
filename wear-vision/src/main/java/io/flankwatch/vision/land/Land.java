package io.flankwatch.vision.land;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Strip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A wear land: in each column of a strip, the rows from a near side to a far side. */
public final class Land {
    /** A patch with less than this share of the largest one's area is a speck. */
    private static final double LEAST_SHARE = 0.12;

    /** Wear starts at the edge: a patch that comes no nearer to it than so many cells is a stain or a reflection. */
    private static final int FARTHEST = 20;

    private final Strip strip;
    private final double[] near;
    private final double[] far;

    /** Takes the arrays over, and drops specks. A column has no land where its far side is not beyond its near side. */
    Land(Strip strip, double[] near, double[] far) {
        this.strip = strip;
        this.near = near;
        this.far = far;
        for (int[] patch : patches()) {
            if (Arrays.stream(near, patch[0], patch[1]).min().orElseThrow() > strip.above() + FARTHEST) {
                System.arraycopy(near, patch[0], far, patch[0], patch[1] - patch[0]);
            }
        }
        List<int[]> patches = patches();
        double largest = patches.stream().mapToDouble(this::area).max().orElse(0);
        for (int[] patch : patches) {
            if (area(patch) < LEAST_SHARE * largest || patch[1] - patch[0] < 8) {
                System.arraycopy(near, patch[0], far, patch[0], patch[1] - patch[0]);
            }
        }
    }

    /** From the odds, from 0 to 1, that each cell of a strip is worn: in each column, the likeliest run of rows. */
    public static Land of(Strip strip, GrayF32 odds) {
        double[] near = new double[strip.columns()];
        double[] far = new double[strip.columns()];
        for (int column = 0; column < near.length; column++) {
            double most = 0;
            double sum = 0;
            int start = 0;
            for (int row = 0; row < odds.height; row++) {
                float here = odds.unsafe_get(column, row);
                sum += here - 0.5;
                if (sum <= 0) {
                    sum = 0;
                    start = row + 1;
                } else if (sum > most) {
                    most = sum;
                    near[column] = start + 0.5 - toHalf(odds, column, start, -1);
                    far[column] = row + 0.5 + toHalf(odds, column, row, 1);
                }
            }
        }
        return new Land(strip, near, far);
    }

    /** How far from a worn cell's centre the odds fall to a half. */
    private static double toHalf(GrayF32 odds, int column, int row, int step) {
        double here = odds.unsafe_get(column, row);
        double next = odds.isInBounds(column, row + step) ? odds.unsafe_get(column, row + step) : 0;
        return here > next ? Math.min(1, (here - 0.5) / (here - next)) : 0.5;
    }

    public Strip strip() {
        return strip;
    }

    public boolean covers(int column) {
        return column >= 0 && column < near.length && far[column] > near[column];
    }

    public int[] columns() {
        return IntStream.range(0, near.length).filter(this::covers).toArray();
    }

    public boolean isEmpty() {
        return columns().length == 0;
    }

    public double near(int column) {
        return near[column];
    }

    public double far(int column) {
        return far[column];
    }

    /** In cells. */
    public double area() {
        return area(new int[] {0, near.length});
    }

    private double area(int[] patch) {
        return IntStream.range(patch[0], patch[1])
                .mapToDouble(i -> Math.max(0, far[i] - near[i]))
                .sum();
    }

    public boolean contains(Point point) {
        double at = strip.column(point);
        int column = (int) Math.floor(at);
        if (!covers(column)) {
            return false;
        }
        double off = at - column - 0.5;
        int beside = off < 0 ? column - 1 : column + 1;
        int other = covers(beside) ? beside : column;
        double row = strip.row(point);
        return row >= near[column] + Math.abs(off) * (near[other] - near[column])
                && row < far[column] + Math.abs(off) * (far[other] - far[column]);
    }

    /** A polygon for each patch. */
    public List<List<Point>> outlines() {
        List<List<Point>> outlines = new ArrayList<>();
        int step = near.length / 200 + 1;
        for (int[] patch : patches()) {
            List<Point> outline = new ArrayList<>();
            for (int next = patch[0]; next < patch[1] + step - 1; next += step) {
                int column = Math.min(next, patch[1] - 1);
                outline.add(0, strip.point(column + 0.5, near[column]));
                outline.add(strip.point(column + 0.5, far[column]));
            }
            outlines.add(outline);
        }
        return outlines;
    }

    /** Of each run of columns with land, the first and the one after its last. */
    private List<int[]> patches() {
        List<int[]> patches = new ArrayList<>();
        int start = 0;
        for (int column = 0; column <= near.length; column++) {
            if (!covers(column)) {
                if (column > start) {
                    patches.add(new int[] {start, column});
                }
                start = column + 1;
            }
        }
        return patches;
    }
}
