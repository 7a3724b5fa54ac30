package io.flankwatch.collector.machine;

/** Lets the tool's identity settle: its number and its suffix change at different moments, and flicker while it indexes. */
final class Turret {
    private final StationRules rules;
    private String tool = "";
    private String suffix = "";
    private String candidate = "";
    private double sinceSeconds;
    private String settled = "";

    Turret(StationRules rules) {
        this.rules = rules;
    }

    /** True if another station has just settled. */
    boolean see(double seconds, String toolNow, String suffixNow) {
        if (!toolNow.equals(tool) || !suffixNow.equals(suffix)) {
            tool = toolNow;
            suffix = suffixNow;
            String station = rules.station(tool, suffix);
            sinceSeconds = station.equals(candidate) ? sinceSeconds : seconds;
            candidate = station;
        }
        sinceSeconds = Math.min(sinceSeconds, seconds);
        if (candidate.isEmpty() || candidate.equals(settled) || seconds - sinceSeconds < rules.settleSeconds() - 1e-3) {
            return false;
        }
        settled = candidate;
        return true;
    }

    boolean known() {
        return !settled.isEmpty() && candidate.equals(settled);
    }

    String station() {
        return settled.isEmpty() ? rules.fixed() : settled;
    }
}
