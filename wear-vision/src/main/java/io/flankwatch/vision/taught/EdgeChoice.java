package io.flankwatch.vision.taught;

import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Scene;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells the cutting edge from a tool's other edges, by what lies to each side of it.
 *
 * @param usualX with {@code usualY}, the mean direction of the taught edges; short if they point all ways
 */
record EdgeChoice(Trees trees, double usualX, double usualY) {
    private static final int[] DEPTHS = {-64, -32, -16, -8, -4, 0, 3, 6, 12, 20, 32, 48, 72, 104};
    private static final int[] FEATURES = IntStream.range(0, 2 * DEPTHS.length).toArray();

    /** The taught edge of each lesson, in their order. */
    static List<Edge> cuttingEdges(List<Lesson> lessons) {
        List<Edge> first =
                lessons.stream().map(lesson -> lesson.cuttingEdge(line -> 1)).toList();
        EdgeChoice usual = usual(new Trees(0), first);
        return lessons.stream()
                .map(lesson -> lesson.cuttingEdge(usual::preference))
                .toList();
    }

    static EdgeChoice learn(List<Lesson> lessons, List<Edge> cutting) {
        int count = lessons.stream()
                .flatMap(lesson -> lesson.looks.stream())
                .mapToInt(List::size)
                .sum();
        Samples samples = new Samples(FEATURES.length, count);
        int next = 0;
        for (int i = 0; i < lessons.size(); i++) {
            Lesson lesson = lessons.get(i);
            for (int edge = 0; edge < lesson.edges.size(); edge++) {
                for (byte[] look : lesson.looks.get(edge)) {
                    samples.set(
                            next++, look, 0, FEATURES, lesson.edges.get(edge).equals(cutting.get(i)));
                }
            }
        }
        return usual(Boosting.grow(samples, IntStream.range(0, count).toArray(), 30, 1), cutting);
    }

    private static EdgeChoice usual(Trees trees, List<Edge> edges) {
        return new EdgeChoice(
                trees,
                edges.stream().mapToDouble(edge -> edge.line().dx()).average().orElseThrow(),
                edges.stream().mapToDouble(edge -> edge.line().dy()).average().orElseThrow());
    }

    Edge among(List<Edge> edges, Scene scene) {
        return edges.stream()
                .max(Comparator.comparingDouble(edge -> preference(edge.line())
                        * (0.2 * edge.evidence()
                                + looks(scene, edge).stream()
                                        .mapToDouble(look -> Trees.odds(trees.logOdds(look, 0, FEATURES)))
                                        .sum())))
                .orElseThrow();
    }

    /** Up to threefold for the usual direction: it settles a close call, and still lets a turned tool be found. */
    private double preference(Line line) {
        return 1 + 2 * Math.pow(Math.max(0, line.dx() * usualX + line.dy() * usualY), 4);
    }

    static List<byte[]> looks(Scene scene, Edge edge) {
        List<byte[]> looks = new ArrayList<>();
        double pitch = scene.view().pitch();
        for (Point point : edge.points()) {
            byte[] look = new byte[FEATURES.length];
            for (int i = 0; i < DEPTHS.length; i++) {
                double level = 0;
                double texture = 0;
                for (int aside = -2; aside <= 2; aside++) {
                    Point at = edge.line().point(edge.line().along(point) + 5 * aside * pitch, DEPTHS[i] * pitch);
                    level += scene.level().at(at.x(), at.y()) / 5;
                    texture += scene.texture().at(at.x(), at.y()) / 5;
                }
                look[2 * i] = (byte) Math.max(0, Math.min(255, 100 + 70 * level));
                look[2 * i + 1] = (byte) Math.max(0, Math.min(255, 280 + 50 * texture));
            }
            looks.add(look);
        }
        return looks;
    }

    void write(DataOutput out) throws IOException {
        trees.write(out);
        out.writeFloat((float) usualX);
        out.writeFloat((float) usualY);
    }

    static EdgeChoice read(DataInput in) throws IOException {
        return new EdgeChoice(Trees.read(in, FEATURES.length), Skill.number(in, -1, 1), Skill.number(in, -1, 1));
    }
}
