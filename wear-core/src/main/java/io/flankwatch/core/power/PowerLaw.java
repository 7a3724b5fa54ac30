package io.flankwatch.core.power;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.tracking.Tracker;
import java.util.stream.IntStream;

/**
 * ln P = a₁ + a₂·ln v + a₃·ln f + a₄·ln d for one drive (equations 17 and 18), by recursive least squares with covariance
 * modification. The conditions count from typical ones: in the paper's units a₁ is an extrapolation, and mostly noise.
 */
final class PowerLaw {
    /** How far a₁ and the exponents may move in the root of a minute, and a stretch's power lie from the law. */
    private static final double LEVEL_DRIFT = 0.02;

    private static final double EXPONENT_DRIFT = 0.002;
    private static final double NOISE = 0.015;
    private static final double WILD_SIGMAS = 4;

    private final Tracker parameters;

    /** The exponents start at 0, within this much. */
    PowerLaw(double exponentSigma) {
        double variance = exponentSigma * exponentSigma;
        parameters = new Tracker(new double[4], new double[] {1e3, variance, variance, variance});
    }

    void add(Envelope.Point at, double logPower, double minutes) {
        double exponents = EXPONENT_DRIFT * EXPONENT_DRIFT * minutes;
        parameters.drift(LEVEL_DRIFT * LEVEL_DRIFT * minutes, exponents, exponents, exponents);
        double[] regressors = {1, at.speed(), at.feed(), at.depth()};
        double squared = Math.pow(logPower - parameters.predict(regressors), 2);
        parameters.observe(
                regressors,
                logPower,
                Math.max(NOISE * NOISE, squared / (WILD_SIGMAS * WILD_SIGMAS) - parameters.varianceOf(regressors)));
    }

    double[] parameters() {
        return IntStream.range(0, 4).mapToDouble(parameters::get).toArray();
    }

    double variance(int index) {
        return parameters.variance(index);
    }

    /** Equations 26 and 27. */
    static double distance(double[] worn, double[] sharp) {
        return Math.sqrt(IntStream.range(0, worn.length)
                .mapToDouble(i -> Math.pow(worn[i] - sharp[i], 2))
                .sum());
    }

    /** Equation 28. A drive that is not measured has NaN, and leaves it to the other. */
    static double fused(double spindle, double feed) {
        return Double.isNaN(feed) ? spindle : Double.isNaN(spindle) ? feed : 0.4 * spindle + 0.6 * feed;
    }

    void save(StateWriter out) {
        parameters.save(out);
    }

    void restore(StateReader in) {
        parameters.restore(in);
    }
}
