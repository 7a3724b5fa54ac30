package io.flankwatch.core.observer;

import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.estimate.WearMethod;
import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import java.util.List;
import java.util.stream.Stream;

/** The observer with fixed parameters, and the one that adapts them. */
public enum ObserverMethod implements WearMethod {
    FIXED,
    ADAPTIVE;

    static final Constant ZETA = new Constant("zeta", 0.707, 0.3, 2, "the damping ratio");
    static final Constant OMEGA = new Constant("omega_n", Double.NaN, 0.5, 500, "the natural frequency, rad/min");
    static final Constant FORCE_SCATTER =
            new Constant("force_scatter", 0.005, 1e-4, 1, "of a stretch's force about the model");
    static final Constant SHARP_SCATTER = new Constant("sharp_scatter", Double.NaN, 1e-4, 2, "from edge to edge");
    static final Constant GAIN_SCATTER = new Constant("gain_scatter", 0.3, 1e-3, 2, "of k8");

    /** Where no profile says otherwise, the fixed observer trusts its sharp force and the adaptive one does not. */
    private static final double TRUSTED = 0.005;

    private static final double UNKNOWN = 0.5;

    @Override
    public String id() {
        return this == FIXED ? "observer" : "adaptive-observer";
    }

    @Override
    public List<Constant> constants() {
        return Stream.concat(
                        Stream.of(ZETA, OMEGA, FORCE_SCATTER, SHARP_SCATTER, GAIN_SCATTER), Parameters.ALL.stream())
                .toList();
    }

    @Override
    public WearEstimator start(Setup setup) {
        return estimator(setup);
    }

    @Override
    public WearEstimator restore(Setup setup, byte[] saved) {
        return estimator(setup).restore(saved);
    }

    private ObserverEstimator estimator(Setup setup) {
        Constants constants = setup.constants();
        return new ObserverEstimator(
                setup,
                this == ADAPTIVE,
                constants.has(SHARP_SCATTER) ? constants.get(SHARP_SCATTER) : this == FIXED ? TRUSTED : UNKNOWN);
    }

    @Override
    public Constants learn(Profile profile, Constants given, List<List<WornStretch>> lives) {
        return new ParameterFit(given, lives).learn();
    }
}
