package io.flankwatch.core.fused;

import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.estimate.WearMethod;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fused filter, and the same filter with its ears shut, which is the baseline that sensors have to beat. */
public enum FusedMethod implements WearMethod {
    WITH_SIGNALS,
    TIME_ONLY;

    @Override
    public String id() {
        return this == WITH_SIGNALS ? Setup.DEFAULT_METHOD : "time-only";
    }

    @Override
    public WearEstimator start(Setup setup) {
        Profile profile = withGrowth(setup);
        return profile == null ? cold(setup) : new FusedEstimator(asUsed(profile, setup), setup);
    }

    @Override
    public WearEstimator restore(Setup setup, byte[] saved) {
        Profile profile = withGrowth(setup);
        return profile == null ? cold(setup).restore(saved) : FusedEstimator.restore(asUsed(profile, setup), saved);
    }

    @Override
    public List<Constant> constants() {
        return this == TIME_ONLY ? TaylorLaw.CONSTANTS : List.of();
    }

    /** Null if nothing is known of how the wear grows. */
    private @Nullable Profile withGrowth(Setup setup) {
        Profile profile = setup.profile();
        if (profile != null && this == TIME_ONLY && setup.constants().has(TaylorLaw.C)) {
            return TaylorLaw.apply(profile, setup.constants());
        }
        return profile != null && profile.hasGrowth() ? profile : null;
    }

    private ColdStart cold(Setup setup) {
        return new ColdStart(setup, this == WITH_SIGNALS);
    }

    private Profile asUsed(Profile profile, Setup setup) {
        Profile heard = this == WITH_SIGNALS
                ? profile
                : profile.withSignals(Variation.NONE, List.of()).withIntervalFactor(1);
        // Intervals were fitted on edges whose start was known, which is no reason to narrow them for one whose is not.
        heard = setup.used() ? heard.withIntervalFactor(Math.max(1, heard.intervalFactor())) : heard;
        return heard.withUse(id(), setup.policy());
    }
}
