package io.flankwatch.core.estimate;

import io.flankwatch.core.profile.Profile;
import org.jspecify.annotations.Nullable;

/**
 * How one edge is to be estimated.
 *
 * @param initialWearMm the wear that the edge came with, or NaN if not known
 * @param used the edge is not new; this matters only if its wear is not known
 */
public record Setup(String method, @Nullable Profile profile, Policy policy, double initialWearMm, boolean used) {

    public static final String DEFAULT_METHOD = "fused";

    public Setup {
        if (initialWearMm < 0 || initialWearMm > Measurement.LARGEST_MM) {
            throw new IllegalArgumentException("the initial wear must be from 0 to 5 mm, not " + initialWearMm);
        }
    }

    /** A new edge, by the profile's method and policy. */
    public static Setup of(@Nullable Profile profile) {
        return profile == null
                ? new Setup(DEFAULT_METHOD, null, Policy.DEFAULT, Double.NaN, false)
                : new Setup(profile.method(), profile, profile.policy(), Double.NaN, false);
    }

    public Setup withMethod(String other) {
        return new Setup(other, profile, policy, initialWearMm, used);
    }

    public Setup withPolicy(Policy other) {
        return new Setup(method, profile, other, initialWearMm, used);
    }

    public Setup withInitialWear(double mm) {
        return new Setup(method, profile, policy, mm, used);
    }

    public Setup asUsed() {
        return new Setup(method, profile, policy, initialWearMm, true);
    }
}
