package io.flankwatch.core.estimate;

import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import java.util.List;

/** A way to estimate wear, chosen by name. */
public interface WearMethod {

    /** What users call it. */
    String id();

    /** What a profile may hold for it. */
    default List<Constant> constants() {
        return List.of();
    }

    /** Returns the given constants with what finished lives teach. The profile holds what the fused method has learnt from them. */
    default Constants learn(Profile profile, Constants given, List<List<WornStretch>> lives) {
        return given;
    }

    WearEstimator start(Setup setup);

    /** Continues from {@link WearEstimator#save}, under the setup that it was started with. */
    WearEstimator restore(Setup setup, byte[] saved);
}
