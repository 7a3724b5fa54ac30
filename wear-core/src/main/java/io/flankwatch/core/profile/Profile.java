package io.flankwatch.core.profile;

import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Policy;
import java.util.List;

/**
 * What is known of one kind of tool in one kind of work.
 *
 * @param lives how many lives it was learnt from
 * @param measurementSigmaMm the standard deviation of a measurement that states none
 * @param intervalFactor widens or narrows the filter's own intervals, to fit the errors that it was seen to make
 */
public record Profile(
        String name,
        int version,
        String method,
        Policy policy,
        int lives,
        double measurementSigmaMm,
        double intervalFactor,
        Envelope envelope,
        Growth growth,
        Variation variation,
        List<Channel> channels) {

    public static final int MOST_CHANNELS = 16;

    public Profile {
        Names.require("a profile's name", name);
        Limits.within("version", version, 1, 1e9);
        Limits.within("measurement_sigma_mm", measurementSigmaMm, 1e-5, 5);
        Limits.within("the number of channels", channels.size(), 0, MOST_CHANNELS);
        Limits.within("interval_factor", intervalFactor, 0.1, 10);
        channels = List.copyOf(channels);
    }

    public Profile named(String otherName, int otherVersion) {
        return new Profile(
                otherName,
                otherVersion,
                method,
                policy,
                lives,
                measurementSigmaMm,
                intervalFactor,
                envelope,
                growth,
                variation,
                channels);
    }

    public Profile withUse(String otherMethod, Policy otherPolicy) {
        return new Profile(
                name,
                version,
                otherMethod,
                otherPolicy,
                lives,
                measurementSigmaMm,
                intervalFactor,
                envelope,
                growth,
                variation,
                channels);
    }

    public Profile withIntervalFactor(double factor) {
        return new Profile(
                name,
                version,
                method,
                policy,
                lives,
                measurementSigmaMm,
                factor,
                envelope,
                growth,
                variation,
                channels);
    }

    public Profile withSignals(Variation otherVariation, List<Channel> otherChannels) {
        return new Profile(
                name,
                version,
                method,
                policy,
                lives,
                measurementSigmaMm,
                intervalFactor,
                envelope,
                growth,
                otherVariation,
                otherChannels);
    }
}
