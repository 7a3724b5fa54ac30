package io.flankwatch.core.estimate;

import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import org.jspecify.annotations.Nullable;

/**
 * How one edge is to be estimated.
 *
 * @param initialWearMm the wear that the edge came with, or NaN if not known
 * @param used the edge is not new; this matters only if its wear is not known
 * @param gain C of the papers' F = F₀ + C·b^β·W, in place of the profile's; or NaN
 */
public record Setup(
        String method, @Nullable Profile profile, Policy policy, double initialWearMm, boolean used, double gain) {

    public static final String DEFAULT_METHOD = "fused";

    public Setup {
        if (initialWearMm < 0 || initialWearMm > Measurement.LARGEST_MM) {
            throw new IllegalArgumentException("the initial wear must be from 0 to 5 mm, not " + initialWearMm);
        }
    }

    /** A new edge, by the profile's method and policy. */
    public static Setup of(@Nullable Profile profile) {
        return profile == null
                ? new Setup(DEFAULT_METHOD, null, Policy.DEFAULT, Double.NaN, false, Double.NaN)
                : new Setup(profile.method(), profile, profile.policy(), Double.NaN, false, Double.NaN);
    }

    public Setup withMethod(String other) {
        return new Setup(other, profile, policy, initialWearMm, used, gain);
    }

    public Setup withPolicy(Policy other) {
        return new Setup(method, profile, other, initialWearMm, used, gain);
    }

    public Setup withInitialWear(double mm) {
        return new Setup(method, profile, policy, mm, used, gain);
    }

    public Setup asUsed() {
        return new Setup(method, profile, policy, initialWearMm, true, gain);
    }

    public Setup withProfile(Profile other) {
        return new Setup(method, other, policy, initialWearMm, used, gain);
    }

    public Setup withGain(double other) {
        if (!(other >= 1e-9 && other <= 1e9)) {
            throw new IllegalArgumentException("the gain must be above 0 and at most 1e9, not " + other);
        }
        return new Setup(method, profile, policy, initialWearMm, used, other);
    }

    /** What the profile holds for the method. */
    public Constants constants() {
        return profile == null ? Constants.NONE : profile.constants(method);
    }

    /** The standard deviation of a measurement that states none. */
    public double readingSigmaMm() {
        return (profile == null ? Profile.BLANK : profile).measurementSigmaMm();
    }
}
