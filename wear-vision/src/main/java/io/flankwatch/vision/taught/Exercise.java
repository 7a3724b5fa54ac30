package io.flankwatch.vision.taught;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.land.Land;
import io.flankwatch.vision.land.Widths;
import io.flankwatch.vision.photo.Filters;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A lesson as it is, or as the camera might have seen it in other light, nearer or farther, or less sharply. */
final class Exercise {
    /** The member of each stage that does not learn from it. */
    final int fold;

    private final Lesson lesson;
    private final Strip strip;
    private final double gain;
    private final double gamma;
    private final double blur;
    private @Nullable GrayF32 odds;

    private Exercise(Lesson lesson, Strip strip, int fold, double gain, double gamma, double blur) {
        this.lesson = lesson;
        this.strip = strip;
        this.fold = fold;
        this.gain = gain;
        this.gamma = gamma;
        this.blur = blur;
    }

    static Exercise plain(Lesson lesson, Line edge, Framing framing, int fold) {
        return new Exercise(lesson, framing.strip(edge, lesson.view, 1), fold, 1, 1, 0);
    }

    static Exercise varied(Lesson lesson, Line edge, Framing framing, int fold, SplittableRandom random) {
        double[] span = edge.span(lesson.view.photoWidth(), lesson.view.photoHeight());
        double off = 1.5 * lesson.view.pitch();
        Line moved = Line.through(
                edge.point(span[0], random.nextDouble(-off, off)), edge.point(span[1], random.nextDouble(-off, off)));
        Strip strip = framing.strip(moved, lesson.view, Math.exp(random.nextDouble(-0.2, 0.2)));
        return new Exercise(
                lesson,
                strip,
                fold,
                Math.exp(random.nextDouble(-0.5, 0.5)),
                Math.exp(random.nextDouble(-0.2, 0.2)),
                random.nextInt(3) == 0 ? random.nextDouble(0.5, 1.3) : 0);
    }

    /** They are made anew for each stage: kept for all exercises, they would fill the heap. */
    Planes planes() {
        float[] lit = new float[256];
        for (int level = 0; level < lit.length; level++) {
            lit[level] = (float) Math.min(255, gain * 128 * Math.pow(level / 128.0, gamma));
        }
        GrayF32 grey = blur == 0 ? strip.cut(lesson.view) : Filters.gaussian(strip.cut(lesson.view), blur);
        return new Planes(strip, gain == 1 ? grey : Filters.map(grey, level -> lit[(int) (level + 0.5)]));
    }

    void sit(Stage stage, Planes planes) {
        odds = stage.only(fold).judge(planes, strip.columns(), strip.rows(), odds);
    }

    /** Fills samples, most of them from in and around the land and from what was mistaken for it. */
    void sample(Planes planes, List<Probe> probes, Samples samples, int first, int count, long seed) {
        GrayF32 truth = strip.cut(lesson.mask);
        GrayF32 around = Filters.mean(truth, 8, 6);
        GrayF32 before = odds;
        if (before != null) {
            planes.see(before);
        }
        int[] close = IntStream.range(0, truth.data.length)
                .filter(i -> around.data[i] > 0.01 || (before != null && before.data[i] > 0.15))
                .toArray();
        SplittableRandom random = new SplittableRandom(seed);
        int anywhere = before == null ? 40 : 12;
        int[] cells = IntStream.range(0, count)
                .map(i -> close.length == 0 || random.nextInt(100) < anywhere
                        ? random.nextInt(truth.data.length)
                        : close[random.nextInt(close.length)])
                .sorted()
                .toArray();
        int[] offsets = Probe.offsets(probes, planes);
        for (int i = 0; i < count; i++) {
            int at = planes.at(cells[i] % truth.width, cells[i] / truth.width);
            samples.set(first + i, planes.data, at, offsets, truth.data[cells[i]] >= 0.5);
        }
    }

    /** @param errorPerDoubt see {@link Skill.Marks} */
    record Mark(double overlap, double errorPerDoubt) {}

    /** How the last stage did. */
    Mark mark() {
        GrayF32 last = Objects.requireNonNull(odds);
        Land found = Skill.land(strip, last);
        Land truth = Land.of(strip, strip.cut(lesson.mask));
        double shared = IntStream.of(found.columns())
                .filter(truth::covers)
                .mapToDouble(
                        i -> Math.max(0, Math.min(found.far(i), truth.far(i)) - Math.max(found.near(i), truth.near(i))))
                .sum();
        double union = found.area() + truth.area() - shared;
        double error = Widths.of(found, lesson.view).mean()
                - Widths.of(truth, lesson.view).mean();
        return new Mark(union == 0 ? 1 : shared / union, Math.abs(error) / strip.pitch() / Skill.doubt(found, last));
    }
}
