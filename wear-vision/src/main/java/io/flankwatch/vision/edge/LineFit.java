package io.flankwatch.vision.edge;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;

/** Fits a line to points of which many may be wrong. */
public final class LineFit {
    /** Lines are tried through pairs of so many of the points. */
    private static final int TRIED = 28;

    /** The cosine of the most that a fit may turn from its guess: 12°. */
    private static final double LEAST_ALIGNED = 0.978;

    private LineFit() {}

    /**
     * The line near a guess on which most points lie.
     *
     * @param worn points that may lie behind the line, where the edge has worn back, or before it, where it is built up
     * @param unworn points that count double, and against a line that would cut them off
     */
    public static Line of(Line guess, List<Point> worn, List<Point> unworn, double tolerance) {
        List<Point> all = Stream.concat(worn.stream(), unworn.stream())
                .sorted(Comparator.comparingDouble(guess::along))
                .toList();
        Line best = guess;
        double most = agreement(guess, worn, unworn, tolerance);
        int step = all.size() / TRIED + 1;
        for (int i = 0; i < all.size(); i += step) {
            for (int j = all.size() - 1; j > i; j -= step) {
                Line line = Line.through(all.get(i), all.get(j));
                double agreement = isAligned(line, guess) ? agreement(line, worn, unworn, tolerance) : most;
                if (agreement > most) {
                    most = agreement;
                    best = line;
                }
            }
        }
        return leastSquares(best, on(best, all, tolerance));
    }

    public static List<Point> on(Line line, List<Point> points, double tolerance) {
        return points.stream()
                .filter(point -> Math.abs(line.depth(point)) <= tolerance)
                .toList();
    }

    private static boolean isAligned(Line a, Line b) {
        return a.dx() * b.dx() + a.dy() * b.dy() > LEAST_ALIGNED;
    }

    private static double agreement(Line line, List<Point> worn, List<Point> unworn, double tolerance) {
        double sum = 0;
        for (Point point : worn) {
            double off = line.depth(point) / tolerance;
            sum += off < -1.5 ? -0.5 : Math.max(0, 1 - off * off / 2);
        }
        for (Point point : unworn) {
            double off = line.depth(point) / tolerance;
            sum += off < -1.5 ? -2 : 2 * Math.max(0, 1 - off * off / 2);
        }
        return sum;
    }

    private static Line leastSquares(Line line, List<Point> points) {
        if (points.size() < 3) {
            return line;
        }
        SimpleRegression fit = new SimpleRegression();
        points.forEach(point -> fit.addData(line.along(point), line.depth(point)));
        Line fitted = Line.through(line.point(0, fit.predict(0)), line.point(1, fit.predict(1)));
        return isAligned(fitted, line) ? fitted : line;
    }
}
