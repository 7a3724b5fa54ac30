package io.flankwatch.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramerTest {
    private static final Conditions CUT = new Conditions(200, 0.25, 2, "");

    private final Random random = new Random(4);

    /** Twenty seconds of one channel. The tests cut from 5 s to 15 s. */
    private static List<Frame> frames(String channel, double hertz, DoubleUnaryOperator signal) {
        List<Frame> frames = new ArrayList<>();
        Framer framer = new Framer(List.of(channel), frames::add);
        Sample sample = new Sample(1);
        sample.conditions = CUT;
        for (int i = 0; i < 20 * hertz; i++) {
            sample.timeSeconds = i / hertz;
            sample.values[0] = signal.applyAsDouble(sample.timeSeconds);
            framer.add(sample);
        }
        framer.finish();
        return frames;
    }

    private static double engaged(double seconds) {
        return seconds >= 5 && seconds < 15 ? 1 : 0;
    }

    private static double steadyLevel(List<Frame> frames) {
        return frames.stream()
                .filter(frame ->
                        frame.phase() == Phase.STEADY && frame.levels().get(0).quality() == Quality.GOOD)
                .mapToDouble(frame -> frame.levels().get(0).value())
                .average()
                .orElseThrow();
    }

    private static Quality qualityAt(List<Frame> frames, double seconds) {
        return frames.get((int) (2 * seconds)).levels().get(0).quality();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 10, 250, 10_000})
    void findsTheCutAndRemovesTheOffsetAtAnyRate(double hertz) {
        List<Frame> frames = frames("force_cutting_n", hertz, t -> 25 + 800 * engaged(t) + 2 * random.nextGaussian());
        assertThat(frames).hasSize(40);
        assertThat(frames.stream()
                        .filter(frame -> frame.phase() != Phase.AIR)
                        .mapToDouble(Frame::durationSeconds)
                        .sum())
                .isCloseTo(10, within(0.6));
        assertThat(steadyLevel(frames)).isCloseTo(800, within(4.0));
    }

    @Test
    void aMotorsIdleCurrentIsRemoved() {
        assertThat(steadyLevel(frames("current_spindle_a", 50, t -> 3 + 7 * engaged(t) + 0.03 * random.nextGaussian())))
                .isCloseTo(7, within(0.05));
    }

    @Test
    void anAlternatingCurrentGivesItsRmsAboveIdle() {
        List<Frame> frames = frames(
                "current_spindle_a",
                1000,
                t -> (1 + 4 * engaged(t)) * Math.sin(2 * Math.PI * 50 * t) + 0.01 * random.nextGaussian());
        assertThat(steadyLevel(frames)).isCloseTo((5 - 1) / Math.sqrt(2), within(0.02));
    }

    @Test
    void aClippedSignalIsMarkedSaturated() {
        List<Frame> frames = frames(
                "force_cutting_n",
                250,
                t -> Math.min(1000, engaged(t) * (t < 10 ? 800 : 1100) + 5 * random.nextGaussian()));
        assertThat(qualityAt(frames, 8)).isEqualTo(Quality.GOOD);
        assertThat(qualityAt(frames, 12)).isEqualTo(Quality.SATURATED);
    }

    @Test
    void absurdSamplesAreMarkedAndASpikeIsIgnored() {
        List<Frame> frames = frames(
                "force_cutting_n",
                250,
                t -> t >= 10 && t < 11 ? 3e30 : t == 8.2 ? 9e6 : 800 * engaged(t) + 2 * random.nextGaussian());
        assertThat(qualityAt(frames, 10.2)).isEqualTo(Quality.ABSURD);
        assertThat(frames.get(16).levels().get(0).value()).isCloseTo(800, within(2.0));
        assertThat(steadyLevel(frames)).isCloseTo(800, within(2.0));
    }

    @Test
    void anyBitsAsSamplesGiveOnlyFiniteStretches() {
        Stretcher stretcher = new Stretcher();
        List<Stretch> stretches = new ArrayList<>();
        for (int round = 0; round < 200; round++) {
            double bad = random.nextDouble(0.3);
            frames(
                            "force_x_n",
                            20,
                            t -> random.nextDouble() < bad
                                    ? Double.longBitsToDouble(random.nextLong())
                                    : 500 * engaged(t) + random.nextGaussian())
                    .forEach(frame -> stretches.addAll(stretcher.add(frame)));
        }
        assertThat(stretches).hasSizeGreaterThan(200).allSatisfy(stretch -> {
            assertThat(stretch.cuttingSeconds()).isBetween(0.0, 5.01);
            assertThat(stretch.levels().values()).allMatch(Double::isFinite);
        });
    }
}
