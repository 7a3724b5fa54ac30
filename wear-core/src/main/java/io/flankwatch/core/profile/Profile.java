package io.flankwatch.core.profile;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Policy;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is known of one kind of tool in one kind of work.
 *
 * @param lives how many lives it was learnt from
 * @param measurementSigmaMm the standard deviation of a measurement that states none
 * @param methods the constants of the methods other than the fused one, by their names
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
        List<Channel> channels,
        Map<String, Constants> methods) {

    public static final int MOST_CHANNELS = 16;

    /** Knows nothing. Its measurements are optical readings of a flank. */
    public static final Profile BLANK = new Profile(
            "blank",
            1,
            "fused",
            Policy.DEFAULT,
            0,
            0.015,
            1,
            Envelope.around(Conditions.UNKNOWN),
            Growth.NONE,
            Variation.NONE,
            List.of(),
            Map.of());

    public Profile {
        Names.require("a profile's name", name);
        Limits.within("version", version, 1, 1e9);
        Limits.within("measurement_sigma_mm", measurementSigmaMm, 1e-5, 5);
        Limits.within("the number of channels", channels.size(), 0, MOST_CHANNELS);
        Limits.within("interval_factor", intervalFactor, 0.1, 10);
        channels = List.copyOf(channels);
        methods = Map.copyOf(methods);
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
                channels,
                methods);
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
                channels,
                methods);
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
                channels,
                methods);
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
                otherChannels,
                methods);
    }

    public Profile withGrowth(Envelope otherEnvelope, Growth otherGrowth) {
        return new Profile(
                name,
                version,
                method,
                policy,
                lives,
                measurementSigmaMm,
                intervalFactor,
                otherEnvelope,
                otherGrowth,
                variation,
                channels,
                methods);
    }

    public Profile withMethods(Map<String, Constants> others) {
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
                variation,
                channels,
                others);
    }

    public boolean hasGrowth() {
        return !growth.equals(Growth.NONE);
    }

    public Constants constants(String ofMethod) {
        return methods.getOrDefault(ofMethod, Constants.NONE);
    }

    public Optional<Channel> channel(String channelName) {
        return channels.stream()
                .filter(channel -> channel.name().equals(channelName))
                .findFirst();
    }
}
