package io.flankwatch.api.replays;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.ToolState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayPointsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 999, 1000, 1001, 77_777})
    void aReplayOfAnyLengthKeepsItsEndsAndLeavesNoLargeGap(int estimates) {
        ReplayPoints points = new ReplayPoints();
        for (int i = 0; i < estimates; i++) {
            points.accept(
                    new Estimate(1000L * i, i, null, null, null, ToolState.UNCALIBRATED, 1, false, null, false, 0, ""));
        }
        double[] kept = points.points().stream()
                .mapToDouble(ReplayPoints.ReplayPoint::cuttingSeconds)
                .toArray();
        assertThat(kept).hasSizeLessThanOrEqualTo(1000).startsWith(0).endsWith(estimates - 1);
        for (int i = 1; i < kept.length; i++) {
            assertThat(kept[i] - kept[i - 1]).isBetween(1.0, Math.max(1, estimates / 450.0));
        }
    }
}
