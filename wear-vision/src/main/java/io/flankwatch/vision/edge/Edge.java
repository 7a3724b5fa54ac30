package io.flankwatch.vision.edge;

import io.flankwatch.vision.photo.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A straight stretch of outline that may be the cutting edge.
 *
 * @param points where the outline was seen on the line
 * @param evidence their number, each counted by how much finer the detail is inside than outside
 */
public record Edge(Line line, List<Point> points, double evidence) {
    /** How far from a line its outline is sought, in pixels of the scene. */
    public static final int REACH = 12;

    private static final double TOLERANCE = 2;
    private static final int FEWEST_POINTS = 4;

    /** The likeliest first. Empty if the scene has no straight outline. */
    public static List<Edge> candidates(Scene scene) {
        List<Line> guesses = new ArrayList<>(Hough.lines(scene.texture(), 0.5, 6));
        for (Line line : Hough.lines(scene.level(), 0.1, 5)) {
            guesses.add(line);
            guesses.add(line.reversed());
        }
        List<Edge> distinct = new ArrayList<>();
        guesses.stream()
                .map(guess -> near(guess, scene))
                .filter(edge -> edge.points.size() >= FEWEST_POINTS)
                .sorted(Comparator.comparingDouble(Edge::weight).reversed())
                .forEach(edge -> {
                    if (distinct.stream()
                            .noneMatch(other -> edge.isOn(
                                    other.line, 2 * TOLERANCE * scene.view().pitch()))) {
                        distinct.add(edge);
                    }
                });
        return distinct;
    }

    /** The outline that lies nearest to a guess. */
    public static Edge near(Line guess, Scene scene) {
        View view = scene.view();
        double tolerance = TOLERANCE * view.pitch();
        Line rough = LineFit.of(guess, Border.trace(view, guess, REACH), List.of(), tolerance);
        List<Point> border = Border.trace(view, rough, REACH);
        Line line = LineFit.of(rough, border, List.of(), tolerance);
        List<Point> points = Border.unbroken(LineFit.on(line, border, tolerance), line, view.pitch());
        double evidence = 0;
        for (Point point : points) {
            double finer = 0;
            for (int depth = 8; depth <= 48; depth += 8) {
                Point inside = line.point(line.along(point), depth * view.pitch());
                Point outside = line.point(line.along(point), -depth * view.pitch());
                finer += (scene.texture().at(inside.x(), inside.y())
                                - scene.texture().at(outside.x(), outside.y()))
                        / 6;
            }
            evidence += 1 / (1 + Math.exp(1 - 2 * finer));
        }
        return new Edge(line, points, evidence);
    }

    /** Its evidence, and a little for its length alone, which is all that a tool without texture offers. */
    public double weight() {
        return evidence + 0.1 * points.size();
    }

    /** Whether it runs the same way as a line, and both its ends are that near to it. */
    public boolean isOn(Line other, double distance) {
        return line.dx() * other.dx() + line.dy() * other.dy() > 0
                && !points.isEmpty()
                && Math.abs(other.depth(points.get(0))) < distance
                && Math.abs(other.depth(points.get(points.size() - 1))) < distance;
    }
}
