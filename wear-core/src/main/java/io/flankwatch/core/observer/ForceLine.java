package io.flankwatch.core.observer;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.tracking.Tracker;

/**
 * The factors on the sharp force and on K₈, from measurements: F = sharp·F₀ + gain·K₈·d·w by recursive least squares.
 * Two readings and the forces at them give the gain, which then stays as it is until the next.
 */
final class ForceLine {
    /** The sharp force strays by this share in the root of ten minutes. */
    private static final double STRAY = 0.005;

    private final Tracker factors;

    /** A gain scatter of 0 holds the gain fixed. */
    ForceLine(double sharpScatter, double gainScatter) {
        factors =
                new Tracker(new double[] {1, 1}, new double[] {sharpScatter * sharpScatter, gainScatter * gainScatter});
    }

    CutModel apply(CutModel model) {
        return model.scaled(factors.get(0), factors.get(1), 1, 1);
    }

    void pass(double minutes) {
        factors.widen(0, Math.pow(STRAY * factors.get(0), 2) * minutes / 10);
    }

    /** Admits that the sharp force may be off by what stands for this much wear. */
    void admitError(CutModel unscaled, double errorMm) {
        factors.widen(0, Math.pow(errorMm * factors.get(1) * unscaled.gain() / unscaled.sharp(), 2));
    }

    /** Takes a force with the wear at it. The variance, in mm², is that of both together. */
    void observe(CutModel unscaled, double force, double wearMm, double variance) {
        factors.observe(
                new double[] {unscaled.sharp(), unscaled.gain() * wearMm},
                force,
                variance * Math.pow(factors.get(1) * unscaled.gain(), 2));
        factors.clamp(0, 0.01, 100);
        factors.clamp(1, 0.1, 10);
    }

    /** What the doubt in the two factors means for this wear, in mm². */
    double wearVariance(CutModel unscaled, double wearMm) {
        return factors.varianceOf(unscaled.sharp(), unscaled.gain() * wearMm)
                / Math.pow(factors.get(1) * unscaled.gain(), 2);
    }

    void save(StateWriter out) {
        factors.save(out);
    }

    void restore(StateReader in) {
        factors.restore(in);
    }
}
