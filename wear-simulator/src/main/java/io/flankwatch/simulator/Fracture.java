package io.flankwatch.simulator;

/** The load of an edge that breaks: the fragment jams for a moment, and then the stump only rubs. */
final class Fracture {
    private static final double JAM_SECONDS = 0.002;
    private static final double JAM_RISE = 0.7;
    private static final double FALL_SECONDS = 0.0004;
    private static final double RUBBING_SHARE = 0.12;

    private Fracture() {}

    /** As a share of a sound edge's load, so long after the break began. */
    static double loadShare(double seconds) {
        if (seconds < JAM_SECONDS) {
            return 1 + JAM_RISE * Math.max(0, seconds) / JAM_SECONDS;
        }
        return RUBBING_SHARE + (1 + JAM_RISE - RUBBING_SHARE) * Math.exp((JAM_SECONDS - seconds) / FALL_SECONDS);
    }
}
