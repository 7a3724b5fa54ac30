package io.flankwatch.core.observer;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.tracking.Tracker;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The recursive prediction error method, on what the force alone can show: the rates of abrasion and diffusion, and how
 * the sharp force goes with speed, feed and depth. The sharp force itself and the gain are left to the measurements.
 */
final class Adaptation {
    private static final double[] SIGMAS = {0.5, 0.7, 0.15, 0.15, 0.1};
    private static final double BOUND_SIGMAS = 4;
    private static final double NUDGE = 1e-4;

    /** The logarithms of the factors on K₁ and K₂, and what is added to the three exponents. */
    private final Tracker parameters = new Tracker(
            new double[SIGMAS.length],
            DoubleStream.of(SIGMAS).map(sigma -> sigma * sigma).toArray());

    /** The derivative of the observer's state by each parameter. */
    private final Wear[] sensitivities = new Wear[SIGMAS.length];

    /** The exponents count from the first cut, whose sharp force they leave alone. */
    private @Nullable Conditions first;

    Adaptation() {
        Arrays.fill(sensitivities, new Wear(0, 0));
    }

    CutModel apply(CutModel model, Conditions cut) {
        return nudged(model, cut, -1);
    }

    private CutModel nudged(CutModel model, Conditions cut, int index) {
        double[] offset = offset(cut);
        double logSharp = parameters.predict(offset) + (index < 0 ? 0 : NUDGE * offset[index]);
        return model.scaled(
                Math.exp(logSharp),
                1,
                Math.exp(parameters.get(0) + (index == 0 ? NUDGE : 0)),
                Math.exp(parameters.get(1) + (index == 1 ? NUDGE : 0)));
    }

    /** The variance of the logarithm of the sharp force under these conditions. */
    double sharpVariance(Conditions cut) {
        return parameters.varianceOf(offset(cut));
    }

    private double[] offset(Conditions cut) {
        Conditions from = first == null ? cut : first;
        return new double[] {
            0,
            0,
            Math.log(cut.speedMMin() / from.speedMMin()),
            Math.log(cut.feedMmRev() / from.feedMmRev()),
            Math.log(cut.depthMm() / from.depthMm())
        };
    }

    /** Adapts to one measured force, and returns the observer's state after it. The model is the one before adaptation. */
    Wear step(
            CutModel model,
            Conditions cut,
            Wear state,
            double minutes,
            double force,
            double noiseVariance,
            CutModel.Gains gains) {
        first = first == null ? cut : first;
        double predicted = predict(apply(model, cut), state, minutes);
        double[] gradient = new double[SIGMAS.length];
        Arrays.setAll(
                gradient,
                i -> (predict(nudged(model, cut, i), state.plus(sensitivities[i], NUDGE), minutes) - predicted)
                        / NUDGE);
        double error = force - predicted;
        double expected = parameters.varianceOf(gradient) + noiseVariance;
        // An error of more than three deviations counts for less, the larger it is.
        parameters.observe(
                gradient,
                parameters.predict(gradient) + error,
                noiseVariance + Math.max(0, error * error / 9 - expected));
        for (int i = 0; i < SIGMAS.length; i++) {
            parameters.clamp(i, -BOUND_SIGMAS * SIGMAS[i], BOUND_SIGMAS * SIGMAS[i]);
        }
        Wear next = apply(model, cut).observe(state, minutes, force, gains);
        Arrays.setAll(
                sensitivities,
                i -> new Wear(0, 0)
                        .plus(
                                nudged(model, cut, i)
                                        .observe(state.plus(sensitivities[i], NUDGE), minutes, force, gains)
                                        .plus(next, -1),
                                1 / NUDGE));
        return next;
    }

    /** The force in the middle of the stretch, to first order. */
    private static double predict(CutModel model, Wear state, double minutes) {
        double wear = state.total();
        double rate = model.runInRate() * (model.abrasionPerNewton() * model.force(wear) - state.abrasion())
                + model.diffusionRate(wear);
        return model.force(wear + rate * minutes / 2);
    }

    /** The state has been set from outside, and no longer depends on the parameters. */
    void restart() {
        Arrays.fill(sensitivities, new Wear(0, 0));
    }

    void save(StateWriter out) {
        parameters.save(out);
        Stream.of(sensitivities).forEach(wear -> out.putDoubles(wear.abrasion(), wear.diffusion()));
        out.putFlag(first != null).putConditions(first == null ? Conditions.UNKNOWN : first);
    }

    void restore(StateReader in) {
        parameters.restore(in);
        Arrays.setAll(sensitivities, i -> new Wear(in.getDouble(), in.getDouble()));
        boolean known = in.getFlag();
        Conditions saved = in.getConditions();
        first = known ? saved : null;
    }
}
