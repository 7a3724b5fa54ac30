package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to hold or heed while one station cuts. Each part is optional. */
public record Goals(
        @Nullable Force force,
        @Nullable Exit exit,
        @Nullable ChipBreaker chipBreaker,
        @Nullable Temperature temperature) {
    public static final Goals NONE = new Goals(null, null, null, null);

    /**
     * A force to hold.
     *
     * @param override the limits of the feed override, where 1 is the programmed feed
     * @param law for the model-based controller; null for the adaptive one
     */
    public record Force(
            String channel,
            double wanted,
            Range override,
            double timeConstantSeconds,
            @Nullable ForceLaw law) {}

    /** Against burrs: this feed at most, in the last seconds of a cut, counted at the programmed feed. */
    public record Exit(double feedMmRev, double beforeSeconds) {}

    /** The feeds and depths in which the insert's maker says that chips break. */
    public record ChipBreaker(Range feedMmRev, Range depthMm) {
        /** Empty inside the ranges. */
        public String warning(Conditions cut) {
            return Stream.of(
                            outside("feed", cut.feedMmRev(), feedMmRev, "/rev"),
                            outside("depth", cut.depthMm(), depthMm, ""))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(" "));
        }

        private static String outside(String what, double value, Range range, String per) {
            return range.excludes(value)
                    ? String.format(
                            Locale.ROOT,
                            "The %s of %.2f mm%s is outside the chip breaker's %.2f mm to %.2f mm: expect %s.",
                            what,
                            value,
                            per,
                            range.low(),
                            range.high(),
                            value < range.low() ? "long chips" : "crowded chips and high forces")
                    : "";
        }
    }

    /** T = a·v^b·f^c (eq. 6.17), in °C, and the temperature to hold. */
    public record Temperature(double gain, double speedExponent, double feedExponent, double wantedCelsius) {
        /** The cutting speed that gives the wanted temperature at this feed. */
        public double speedMMin(double feedMmRev) {
            return Math.pow(wantedCelsius / (gain * Math.pow(feedMmRev, feedExponent)), 1 / speedExponent);
        }
    }
}
