package io.flankwatch.core.life;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Stretch;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PartPaceTest {
    private static double pace(double[] depths, boolean counted) {
        PartPace pace = new PartPace();
        for (int part = 0; part < 6; part++) {
            for (double depth : depths) {
                pace.add(
                        new Stretch(
                                0,
                                4,
                                4,
                                Double.NaN,
                                counted ? part : Double.NaN,
                                true,
                                new Conditions(200, 0.2, depth, ""),
                                Map.of()),
                        4);
            }
        }
        return pace.partSeconds();
    }

    @Test
    void equalPassesWithinAPartAreNotTakenForParts() {
        assertThat(pace(new double[] {2, 2, 2, 0.5}, false)).isEqualTo(16);
    }

    @Test
    void cutsThatAreAllAlikeNeedThePartCount() {
        assertThat(pace(new double[] {2, 2, 2}, false)).isNaN();
        assertThat(pace(new double[] {2, 2, 2}, true)).isEqualTo(12);
    }
}
