package io.flankwatch.core.fused;

import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Law;
import io.flankwatch.core.profile.Profile;
import java.util.List;
import java.util.Map;

/** Taylor's extended law, v·Tⁿ·f^a·d^b = C, as a growth curve, for a shop that has its constants and no recorded lives. */
final class TaylorLaw {
    static final Constant C =
            new Constant("taylor_c", Double.NaN, 1, 1e5, "with v in m/min and T, the life to the limit, in min");
    static final Constant N = new Constant("taylor_n", 0.25, 0.05, 1, "");
    static final Constant FEED = new Constant("taylor_feed_exponent", 0, 0, 1, "a");
    static final Constant DEPTH = new Constant("taylor_depth_exponent", 0, 0, 1, "b");
    static final Constant SCATTER = new Constant("life_scatter", 0.3, 0.01, 2, "from edge to edge");
    static final List<Constant> CONSTANTS = List.of(C, N, FEED, DEPTH, SCATTER);

    /** The law says nothing of the curve's shape: a quarter of the limit is taken to be run-in, and the rest even. */
    private static final double RUN_IN_SHARE = 0.25;

    private static final double TYPICAL_MINUTES = 15;
    private static final double TYPICAL_FEED_MM = 0.25;
    private static final double TYPICAL_DEPTH_MM = 2;

    private TaylorLaw() {}

    /** The profile with this law for its growth. The life is that to the profile's own limit. */
    static Profile apply(Profile profile, Constants law) {
        double n = law.get(N);
        double speed = law.get(C)
                / (Math.pow(TYPICAL_MINUTES, n)
                        * Math.pow(TYPICAL_FEED_MM, law.get(FEED))
                        * Math.pow(TYPICAL_DEPTH_MM, law.get(DEPTH)));
        double limitMm = Math.max(1e-3, profile.policy().limitMm());
        Law rate = new Law(
                (1 - RUN_IN_SHARE) * limitMm / TYPICAL_MINUTES, 1 / n, law.get(FEED) / n, law.get(DEPTH) / n, Map.of());
        double scatter = law.get(SCATTER);
        return profile.withGrowth(
                new Envelope(range(speed), range(TYPICAL_FEED_MM), range(TYPICAL_DEPTH_MM), List.of()),
                new Growth(
                        0,
                        RUN_IN_SHARE * limitMm,
                        45,
                        rate,
                        0,
                        limitMm / 2,
                        limitMm,
                        60 * TYPICAL_MINUTES,
                        0.3,
                        scatter,
                        scatter / 2,
                        0.05 * limitMm));
    }

    /** The law is believed wherever its user applies it. */
    private static Envelope.Range range(double typical) {
        return new Envelope.Range(typical / 100, typical, Math.min(100 * typical, 999_999));
    }
}
