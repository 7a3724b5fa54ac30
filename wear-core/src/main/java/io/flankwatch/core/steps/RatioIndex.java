package io.flankwatch.core.steps;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.index.IndexValue;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Method III. The wear is the same just before and after a step, so the ratio of the forces across the first steps gives
 * F₀ = K₀·b^α (equations 41 to 46), and that of F − F₀ across later ones gives β (49 to 52). C·(W − W₀) is (F − F₀) / b^β.
 */
final class RatioIndex implements WearIndex {
    /** The paper asks for three values of b. */
    private static final int ALPHA_STEPS = 2;

    /** As a logarithm. A smaller step says nothing of an exponent. */
    private static final double SMALLEST_STEP = 0.05;

    /** The gate: β counts as reliable when its standard deviation is below this. */
    private static final double RELIABLE_BETA = 0.3;

    private final Segments segments;
    private History history = new History(null, null, Mean.NONE, Mean.NONE);

    /** A weighted mean of exponents, with the sum that gives its variance. */
    private record Mean(double count, double weights, double sum, double variances) {
        static final Mean NONE = new Mean(0, 0, 0, 0);

        Mean plus(double weight, double value, double variance) {
            return new Mean(count + 1, weights + weight, sum + weight * value, variances + weight * weight * variance);
        }

        double value() {
            return Math.max(0, Math.min(sum / weights, 2));
        }

        double variance() {
            return variances / (weights * weights);
        }
    }

    private record History(
            @Nullable Segment first, @Nullable Segment last, Mean alpha, Mean beta) {
        History plus(Segment next) {
            if (next.start() <= 0 || next.end() <= 0) {
                return this;
            }
            if (first == null || last == null) {
                return new History(next, next, alpha, beta);
            }
            double step = Math.log(last.b() / next.b());
            if (Math.abs(step) < SMALLEST_STEP) {
                return new History(first, next, alpha, beta);
            }
            if (alpha.count() < ALPHA_STEPS) {
                double variance =
                        last.endVariance() / Math.pow(last.end(), 2) + next.startVariance() / Math.pow(next.start(), 2);
                double weight = 1 / (1 / last.seconds() + 1 / next.seconds());
                return new History(
                        first,
                        next,
                        alpha.plus(weight, Math.log(last.end() / next.start()) / step, variance / (step * step)),
                        beta);
            }
            double before = last.end() - sharp(last.b());
            double after = next.start() - sharp(next.b());
            double beforeVariance = last.endVariance() + lawVariance(last.b());
            double afterVariance = next.startVariance() + lawVariance(next.b());
            if (before <= 2 * Math.sqrt(beforeVariance) || after <= 2 * Math.sqrt(afterVariance)) {
                return new History(first, next, alpha, beta);
            }
            double weight = 1 / (next.start() / after / next.seconds() + last.end() / before / last.seconds());
            double variance = beforeVariance / (before * before) + afterVariance / (after * after);
            return new History(
                    first, next, alpha, beta.plus(weight, Math.log(before / after) / step, variance / (step * step)));
        }

        double sharp(double b) {
            return requireNonNull(first).start() * Math.pow(b / first.b(), alpha.count() == 0 ? 0 : alpha.value());
        }

        double lawVariance(double b) {
            return alpha.count() == 0
                    ? 0
                    : Math.pow(sharp(b) * Math.log(b / requireNonNull(first).b()), 2) * alpha.variance();
        }
    }

    RatioIndex(Segments segments) {
        this.segments = segments;
    }

    @Override
    public String lacks(Stretch stretch) {
        return segments.lacks(stretch);
    }

    @Override
    public String add(Stretch stretch, double toolSeconds) {
        return segments.add(stretch, finished -> history = history.plus(finished));
    }

    @Override
    public IndexValue value() {
        History all = segments.open().map(history::plus).orElse(history);
        Segment first = all.first();
        Segment last = all.last();
        String waiting =
                "This method waits for steps in the feed: two for the sharp force and then more for the wear's part.";
        if (first == null || last == null || all.alpha().count() == 0) {
            return IndexValue.none(waiting);
        }
        // Until β is known, the paper's remark that it is close to α lets a measurement be put to use.
        boolean reliable = all.beta().variance() < RELIABLE_BETA * RELIABLE_BETA;
        double power = Math.pow(last.b(), (reliable ? all.beta() : all.alpha()).value());
        double index = (last.end() - all.sharp(last.b())) / power;
        double betaVariance = reliable ? all.beta().variance() : RELIABLE_BETA * RELIABLE_BETA;
        return new IndexValue(
                index,
                (last.endVariance() + all.lawVariance(last.b())) / (power * power)
                        + Math.pow(index * Math.log(last.b()), 2) * betaVariance,
                first.startVariance() / Math.pow(first.b(), 2 * all.alpha().value()),
                reliable,
                reliable ? "" : waiting);
    }

    @Override
    public void save(StateWriter out) {
        segments.save(out);
        for (Mean mean : List.of(history.alpha(), history.beta())) {
            out.putDoubles(mean.count(), mean.weights(), mean.sum(), mean.variances());
        }
        out.putFlag(history.first() != null);
        Stream.of(history.first(), history.last()).filter(Objects::nonNull).forEach(segment -> segment.save(out));
    }

    @Override
    public void restore(StateReader in) {
        segments.restore(in);
        Mean alpha = new Mean(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        Mean beta = new Mean(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        history = in.getFlag() ? new History(Segment.read(in), Segment.read(in), alpha, beta) : history;
    }
}
