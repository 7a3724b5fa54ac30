package io.flankwatch.simulator;

import java.util.List;

/** What one station does to each part. */
public record Operation(String station, String name, double limitMm, List<Pass> passes) {

    public static final Operation ROUGHING = new Operation(
            "T01",
            "roughing",
            0.3,
            List.of(new Pass(190, 0.3, 2.5, 2.5, 14), new Pass(205, 0.28, 2, 2, 16), new Pass(215, 0.25, 2.2, 1, 10)));

    public static final Operation FINISHING = new Operation(
            "T03", "finishing", 0.2, List.of(new Pass(290, 0.18, 1, 1, 20), new Pass(320, 0.15, 0.7, 0.7, 14)));

    /** One cut. A depth that changes is a taper. */
    public record Pass(double speedMMin, double feedMmRev, double firstDepthMm, double lastDepthMm, double seconds) {}
}
