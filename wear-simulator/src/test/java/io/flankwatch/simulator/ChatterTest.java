package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.ProcessState;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChatterTest {
    private static final int TRIALS = Integer.getInteger("flankwatch.test.trials", 40);
    private static final double FEED = 0.2;
    private static final double RATE = 10_000;
    private static final Lobes STIFF = new Lobes(new Mode(700, 0.04, 200), 900);

    /** Random structures and speeds, cut so deep that they must chatter. */
    @Test
    void chatterIsFoundSoonAndAtItsFrequency() {
        Random random = new Random(1);
        double latest = Double.NEGATIVE_INFINITY;
        double furthest = 0;
        int late = 0;
        int off = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Lobes lobes = randomPlant(random);
            double rpm = 500 + 2000 * random.nextDouble();
            double depth = (1.15 + 0.5 * random.nextDouble()) * lobes.at(rpm).depthMm();
            Supervised lathe = new Supervised(new TurningRig(trial, RATE, ForceLaw.EXAMPLE, lobes, rpm, FEED));
            if (trial % 2 == 1) {
                lathe.fault = sample -> sample.spindleRpm = Double.NaN;
            }
            lathe.run(0.5).rig.cut(depth);

            Truth truth = new Truth(rpm);
            while (lathe.alarms.isEmpty() && lathe.rig.seconds() < 60) {
                lathe.step();
                truth.add(lathe.rig.seconds(), lathe.rig.chipMm() / FEED - 1);
            }
            String what = lobes + " at " + rpm + " rpm and " + depth + " mm, trial " + trial;
            double hertz = truth.hertz();
            lathe.run(1).leave(0.5);
            assertThat(lathe.kinds()).as(what).containsExactly(Alarm.Kind.CHATTER);
            Alarm alarm = lathe.alarms.get(0);
            double delay = Math.max(0, alarm.timeSeconds() - truth.passedSeconds);
            late += delay > 0.25 ? 1 : 0;
            off += Math.abs(alarm.frequencyHz() / hertz - 1) <= 0.02 ? 0 : 1;
            latest = Math.max(latest, delay);
            furthest = Math.max(furthest, Math.abs(alarm.frequencyHz() / hertz - 1));
        }
        System.out.printf(
                "Chatter: %d of %d late, at worst %.2f s; %d off by over 2%%, at worst %.4f%n",
                late, TRIALS, latest, off, furthest);
        assertThat(off).isZero();
        // On a slow spindle, young chatter can come as one burst in each revolution, which takes longer to be sure of.
        assertThat(late).isLessThanOrEqualTo(TRIALS / 25);
        assertThat(latest).isLessThan(0.5);
    }

    /** The true chip, and so the feed force: when its amplitude over a revolution passes a tenth, and its frequency. */
    private static final class Truth {
        final List<Double> crossings = new ArrayList<>();
        final double[] revolution;
        double passedSeconds = Double.POSITIVE_INFINITY;
        double sum;
        double squares;
        int samples;
        boolean above;

        Truth(double rpm) {
            revolution = new double[(int) (RATE * 60 / rpm)];
        }

        void add(double seconds, double deviation) {
            if (deviation > 0 && !above) {
                crossings.add(seconds);
            }
            above = deviation > 0;
            int place = samples++ % revolution.length;
            sum += deviation - revolution[place];
            squares += deviation * deviation - revolution[place] * revolution[place];
            revolution[place] = deviation;
            double variance = squares / revolution.length - Math.pow(sum / revolution.length, 2);
            // The chip builds up in the first revolution, and the holder has bent by the end of the second.
            if (samples > 3 * revolution.length && Math.sqrt(2 * variance) > 0.1) {
                passedSeconds = Math.min(passedSeconds, seconds);
            }
        }

        double hertz() {
            double last = crossings.get(crossings.size() - 1);
            List<Double> recent =
                    crossings.stream().filter(time -> time > last - 0.1).toList();
            return (recent.size() - 1) / (last - recent.get(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"160, 0.02, 1008", "160, 0.02, 1460", "250, 0.03, 2300", "420, 0.015, 2650", "110, 0.04, 1500"})
    void theSpeedInTheAlarmEndsIt(double naturalHz, double damping, double rpm) {
        Lobes lobes = new Lobes(new Mode(naturalHz, damping, 30), 900);
        Supervised lathe = new Supervised(new TurningRig(1, RATE, ForceLaw.EXAMPLE, lobes, rpm, FEED));
        lathe.run(0.5).cut(1.3 * lobes.at(rpm).depthMm(), 6);
        assertThat(lathe.supervisor.state()).isEqualTo(ProcessState.CHATTER);
        assertThat(lathe.frames.subList(lathe.frames.size() - 4, lathe.frames.size()))
                .extracting(Frame::phase)
                .containsOnly(Phase.TRANSIENT);

        lathe.rig.spindle(lathe.alarms.get(0).betterRpm());
        lathe.run(8);
        assertThat(lathe.supervisor.state()).isEqualTo(ProcessState.STEADY);
        assertThat(lathe.rig.chipMm()).isCloseTo(FEED, within(0.03 * FEED));
        assertThat(lathe.frames.get(lathe.frames.size() - 1).phase()).isEqualTo(Phase.STEADY);
        assertThat(lathe.kinds()).containsExactly(Alarm.Kind.CHATTER);
    }

    /** Of random cuts that the nearest pocket could save. The alarm knows neither the damping nor the natural frequency. */
    @Test
    void theSpeedInTheAlarmIsNearlyAlwaysStable() {
        Random random = new Random(3);
        int stable = 0;
        int byTheUsualRule = 0;
        for (int trial = 0; trial < TRIALS; ) {
            Lobes lobes = randomPlant(random);
            double rpm = 500 + 2500 * random.nextDouble();
            double depth = (1.1 + 0.3 * random.nextDouble()) * lobes.at(rpm).depthMm();
            if (lobes.pocket((int) Math.ceil(60 * lobes.mode().naturalHz() / rpm))
                            .depthMm()
                    > 1.1 * depth) {
                Supervised lathe = new Supervised(new TurningRig(trial++, RATE, ForceLaw.EXAMPLE, lobes, rpm, FEED));
                lathe.run(0.5).rig.cut(depth);
                while (lathe.alarms.isEmpty() && lathe.rig.seconds() < 60) {
                    lathe.step();
                }
                double perMinute = 60 * lathe.alarms.get(0).frequencyHz();
                stable += lobes.at(lathe.alarms.get(0).betterRpm()).depthMm() > depth ? 1 : 0;
                byTheUsualRule +=
                        lobes.at(perMinute / Math.ceil(perMinute / rpm)).depthMm() > depth ? 1 : 0;
            }
        }
        System.out.printf(
                "Better speed: stable in %d of %d; by the usual rule in %d%n", stable, TRIALS, byTheUsualRule);
        assertThat(stable).isGreaterThanOrEqualTo(TRIALS * 85 / 100).isGreaterThan(byTheUsualRule);
    }

    private static Lobes randomPlant(Random random) {
        return new Lobes(new Mode(90 * Math.pow(15, random.nextDouble()), 0.015 + 0.04 * random.nextDouble(), 30), 900);
    }

    @Test
    void cutsJustBelowTheBorderRingAtEntryButRaiseNothing() {
        Random random = new Random(2);
        for (int trial = 0; trial < TRIALS; trial++) {
            Lobes lobes = randomPlant(random);
            double rpm = 300 + 2700 * random.nextDouble();
            Supervised lathe = new Supervised(new TurningRig(trial, RATE, ForceLaw.EXAMPLE, lobes, rpm, FEED));
            lathe.run(0.5).cut(0.85 * lobes.at(rpm).depthMm(), 2).leave(0.6);
            assertThat(lathe.alarms).as("%s at %f rpm", lobes, rpm).isEmpty();
        }
    }

    /** The spindle turns at 17 Hz. */
    @ParameterizedTest
    @CsvSource({"17, 0.3", "68, 0.3", "204, 0.3", "50, 0.2", "60, 0.2", "100, 0.2", "120, 0.2", "150, 0.15", "300, 0.15"
    })
    void harmonicsOfTheSpindleAndTheMainsAreNoChatter(double hertz, double share) {
        assertThat(withTone(hertz, share).alarms).isEmpty();
    }

    @Test
    void humThatIsSwitchedOnIsNoChatterButAToneThatSwellsAtItsFrequencyIs() {
        for (boolean swells : new boolean[] {false, true}) {
            Supervised lathe = new Supervised(new TurningRig(3, RATE, ForceLaw.EXAMPLE, STIFF, 1100, FEED));
            lathe.run(0.5).cut(2, 1).fault = sample -> sample.values[1] *= 1
                    + (swells ? 0.01 * Math.exp(3 * (sample.timeSeconds - 1.5)) : 0.2)
                            * Math.sin(2 * Math.PI * 120 * sample.timeSeconds);
            // The swelling tone passes a tenth after 0.77 s.
            assertThat(lathe.run(1).kinds()).isEqualTo(swells ? List.of(Alarm.Kind.CHATTER) : List.of());
        }
    }

    @Test
    void theSameToneBetweenHarmonicsIsChatter() {
        assertThat(withTone(213, 0.15).alarms)
                .singleElement()
                .satisfies(alarm -> assertThat(alarm.frequencyHz()).isCloseTo(213, within(1.0)));
    }

    private static Supervised withTone(double hertz, double share) {
        Supervised lathe = new Supervised(new TurningRig(3, RATE, ForceLaw.EXAMPLE, STIFF, 1020, FEED));
        lathe.fault = sample -> Arrays.setAll(
                sample.values,
                c -> sample.values[c] * (1 + share * Math.sin(2 * Math.PI * hertz * sample.timeSeconds)));
        return lathe.run(0.5).cut(2, 2).leave(0.5);
    }
}
