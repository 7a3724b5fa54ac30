package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Sample;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits must set themselves for any sensor and any work. */
class AwkwardSignalsTest {
    private static final Lobes STIFF = new Lobes(new Mode(700, 0.04, 200), 900);
    private static final double RPM = 900;
    private static final double TURN_SECONDS = 60 / RPM;
    private static final int TRIALS = 5;

    private static Supervised lathe(long seed, double rateHz) {
        return new Supervised(new TurningRig(seed, rateHz, ForceLaw.EXAMPLE, STIFF, RPM, 0.25));
    }

    /** The cut's force is about 500 N before the gain. */
    @ParameterizedTest
    @CsvSource({
        "kilonewtons,   4000, 0.001,    0,   0,  0",
        "light,         2000,  0.03,    0,   0,  0",
        "upside down,   2000,    -8,    0,   0,  0",
        "not zeroed,    2000,     1,  400,   0,  0",
        "zero below,    2000,     1, -250,   0,  0",
        "coarse steps,  2000,     1,    0,   0, 20",
        "noisy,        10000,     1,    0,  75,  0",
        "noisy and slow, 1000,    1,    0,  30,  0"
    })
    void aSensorOfAnyKindShowsABreakAndNothingElse(
            String name, double rateHz, double gain, double offset, double noise, double step) {
        for (int trial = 0; trial < TRIALS; trial++) {
            Random random = new Random(trial);
            Supervised lathe = lathe(trial, rateHz);
            lathe.fault = sample -> Arrays.setAll(sample.values, c -> {
                double value = gain * sample.values[c] + offset + noise * random.nextGaussian();
                return step > 0 ? step * Math.rint(value / step) : value;
            });
            lathe.run(0.5).cut(2, 1).leave(0.6).cut(2, 1 + 0.01 * trial);
            assertThat(lathe.alarms).as(name).isEmpty();
            assertThat(secondsToFindABreak(lathe)).as(name).isLessThan(0.007);
        }
    }

    private static double secondsToFindABreak(Supervised lathe) {
        double broke = lathe.rig.seconds();
        lathe.alarms.clear();
        lathe.rig.breakEdge();
        assertThat(lathe.run(0.3).kinds()).containsExactly(Alarm.Kind.BREAKAGE);
        return lathe.alarms.get(0).timeSeconds() - broke;
    }

    /** The edge is out of the work for the first part of each pitch, and rings when it meets it again. */
    private static Consumer<Sample> slots(int count, double share, boolean knowsRpm) {
        double pitch = TURN_SECONDS / count;
        Random random = new Random(1);
        return sample -> {
            double back = sample.timeSeconds % pitch - share * pitch;
            double load = back < 0 ? 0 : 1 + 0.3 * Math.exp(-back / 0.002) * Math.sin(2 * Math.PI * 700 * back);
            Arrays.setAll(sample.values, c -> load * sample.values[c] + 1.5 * random.nextGaussian());
            sample.spindleRpm = knowsRpm ? RPM : Double.NaN;
        };
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1, true", "1, 0.1, false", "1, 0.3, true", "2, 0.25, false", "4, 0.3, true", "4, 0.3, false"})
    void anInterruptedCutRaisesNothingUntilItsEdgeBreaks(int count, double share, boolean knowsRpm) {
        for (int trial = 0; trial < TRIALS; trial++) {
            Supervised lathe = lathe(trial, 5000);
            lathe.fault = slots(count, share, knowsRpm);
            lathe.run(0.5 + 0.013 * trial).cut(2, 2).leave(0.6).cut(2, 1.5);
            assertThat(lathe.alarms).isEmpty();

            double pitch = TURN_SECONDS / count;
            lathe.run(pitch - lathe.rig.seconds() % pitch + (share + 0.2 * (1 - share)) * pitch);
            assertThat(secondsToFindABreak(lathe)).isLessThan(0.0051);
        }
    }

    @Test
    void aKeywayThatBeginsInMidCutIsMistakenOnceAndThenKnown() {
        Supervised lathe = lathe(1, 5000).run(0.5);
        for (int part = 0; part < 3; part++) {
            lathe.cut(2, 1).fault = slots(1, 0.15, true);
            lathe.run(2).fault = sample -> {};
            lathe.run(0.5).leave(0.6);
        }
        assertThat(lathe.kinds()).containsExactly(Alarm.Kind.BREAKAGE);

        assertThat(secondsToFindABreak(lathe.cut(2, 1))).isLessThan(TURN_SECONDS + 0.005);
    }

    @Test
    void theFineLimitsReturnWhenTheSlotsEnd() {
        Supervised lathe = lathe(1, 5000);
        lathe.fault = slots(1, 0.2, true);
        lathe.run(0.5).cut(2, 1).fault = sample -> {};
        lathe.run(4).fault = sample -> sample.values[1] *= 1.25;
        assertThat(lathe.run(0.05).kinds()).containsExactly(Alarm.Kind.CHIPPING);
    }
}
