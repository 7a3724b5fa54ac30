package io.flankwatch.vision.taught;

import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.photo.Filters;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Turns lessons into a skill. A stage learns from the odds that the one before gave on photos that it had not seen, for
 * those are the mistakes that it will have to mend. The same lessons give the same skill.
 */
public final class Teacher {
    public static final int MOST_LESSONS = 60;

    private static final int STAGES = 3;
    private static final int FOLDS = 3;
    private static final int TREES = 60;
    private static final int SAMPLES = 150_000;

    /** Each holds the planes of a strip, so more would need a larger heap. */
    private static final int THREADS = 3;

    private final List<Exercise> exercises = new ArrayList<>();
    private final DoubleConsumer progress;
    private double done;

    private Teacher(DoubleConsumer progress) {
        this.progress = progress;
    }

    /**
     * Takes some seconds for each lesson.
     *
     * @param lessons without flaws
     * @param progress is told the share that is done, by one thread at a time
     */
    public static Skill teach(List<Lesson> lessons, DoubleConsumer progress) {
        if (lessons.stream().noneMatch(Lesson::isWorn)) {
            throw new BadInputException("teaching needs a photo whose mask marks a wear land");
        }
        if (lessons.size() > MOST_LESSONS) {
            throw new BadInputException("teaching takes up to " + MOST_LESSONS + " photos, not " + lessons.size());
        }
        return new Teacher(progress).teach(lessons);
    }

    private Skill teach(List<Lesson> lessons) {
        List<Edge> edges = EdgeChoice.cuttingEdges(lessons);
        Framing framing = Framing.of(lessons, edges);
        SplittableRandom random = new SplittableRandom(1);
        int count = Math.min(MOST_LESSONS / lessons.size(), 9) * lessons.size();
        for (int i = 0; i < count; i++) {
            int lesson = i % lessons.size();
            Line edge = edges.get(lesson).line();
            int fold = (lessons.size() == 1 ? i : lesson) % FOLDS;
            exercises.add(
                    i < lessons.size()
                            ? Exercise.plain(lessons.get(lesson), edge, framing, fold)
                            : Exercise.varied(lessons.get(lesson), edge, framing, fold, random));
        }
        List<Stage> stages = new ArrayList<>();
        while (stages.size() < STAGES) {
            stages.add(nextStage(stages));
        }
        Exercise.Mark[] marks = new Exercise.Mark[lessons.size()];
        inParallel(marks.length, 0.04, i -> {
            exercises.get(i).sit(stages.get(STAGES - 1), exercises.get(i).planes());
            marks[i] = exercises.get(i).mark();
        });
        progress.accept(1);
        return new Skill(EdgeChoice.learn(lessons, edges), framing, stages, summary(List.of(marks)));
    }

    private Stage nextStage(List<Stage> earlier) {
        int number = earlier.size();
        List<Probe> probes = Probe.choose(number == 0 ? Planes.OF_PHOTO : Planes.ALL, number);
        int each = Math.min(SAMPLES / exercises.size(), 4000);
        Samples samples = new Samples(probes.size(), each * exercises.size());
        inParallel(exercises.size(), 0.15, i -> {
            Planes planes = exercises.get(i).planes();
            if (number > 0) {
                exercises.get(i).sit(earlier.get(number - 1), planes);
            }
            exercises.get(i).sample(planes, probes, samples, i * each, each, 1000L * number + i);
        });
        Trees[] members = new Trees[FOLDS];
        inParallel(FOLDS, 0.16, fold -> {
            int[] used = IntStream.range(0, samples.yes.length)
                    .filter(i -> exercises.get(i / each).fold != fold)
                    .toArray();
            members[fold] = Boosting.grow(samples, used, TREES, 10L * number + fold);
        });
        return new Stage(probes, List.of(members));
    }

    private static Skill.Marks summary(List<Exercise.Mark> marks) {
        // Nine in ten normal errors lie within 1.645 standard deviations. A few photos can be lucky, hence the floor.
        double spread = Filters.quantile(
                        marks.stream().mapToDouble(Exercise.Mark::errorPerDoubt).toArray(), 0.9)
                / 1.645;
        return new Skill.Marks(
                marks.size(),
                marks.stream().mapToDouble(Exercise.Mark::overlap).average().orElseThrow(),
                Math.max(spread, 0.25 + 1.0 / marks.size()));
    }

    private void inParallel(int count, double shareOfAll, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, THREADS).parallel().forEach(thread -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                job.accept(i);
                advance(shareOfAll / count);
            }
        });
    }

    private synchronized void advance(double share) {
        done += share;
        progress.accept(done);
    }
}
