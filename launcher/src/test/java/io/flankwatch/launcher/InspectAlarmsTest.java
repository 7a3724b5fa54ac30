package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What {@code inspect} finds in real signals, as they are and with faults laid into them. */
class InspectAlarmsTest {
    private static final int TRIALS = Integer.getInteger("flankwatch.test.trials", 100);
    /** Of nasa-milling, whose runs are 100 s apart. In the last, a second recording begins in the middle of the cut. */
    private static final Set<String> DAMAGED_RUNS = Set.of("case-02/1", "case-12/1", "case-12/12");

    @TempDir
    Path folder;

    private static List<JsonNode> alarms(Path file) {
        return Outcome.of("inspect", file)
                .out()
                .lines()
                .map(JsonMapper.shared()::readTree)
                .filter(event ->
                        !Set.of("cut", "tool").contains(event.get("event").asString()))
                .toList();
    }

    /** Every other break is a spike of 30% to 100% for up to 3 ms and then a collapse; the rest collapse at once. */
    @Test
    void aBreakIsReportedWithinFiveMilliseconds() throws IOException {
        RealCut cut = new RealCut();
        Random random = new Random(1);
        double[] delays = new double[TRIALS];
        for (int trial = 0; trial < TRIALS; trial++) {
            double spike = trial % 2 == 0 ? 0 : 0.0005 + 0.0025 * random.nextDouble();
            double top = spike == 0 ? 1 : 1.3 + 0.7 * random.nextDouble();
            double fall = 0.001 * random.nextDouble();
            double rest = 0.4 * random.nextDouble();
            delays[trial] = delay(
                    cut,
                    random,
                    "breakage",
                    t -> t < spike ? top : top + (rest - top) * Math.min(1, (t - spike) / fall));
        }
        Arrays.sort(delays);
        System.out.printf("Breakage: median %.4f s, longest %.4f s%n", delays[TRIALS / 2], delays[TRIALS - 1]);
        assertThat(DoubleStream.of(delays).filter(delay -> delay <= 0.005).count())
                .isGreaterThanOrEqualTo(TRIALS * 99L / 100);
    }

    @Test
    void aLastingStepOfAQuarterIsChippingWithinFiftyMilliseconds() throws IOException {
        RealCut cut = new RealCut();
        Random random = new Random(2);
        double longest = 0;
        for (int trial = 0; trial < TRIALS * 3 / 10; trial++) {
            double share = trial % 2 == 0 ? 1.25 : 0.75;
            longest = Math.max(longest, delay(cut, random, "chipping", t -> share));
        }
        System.out.printf("Chipping: longest %.4f s%n", longest);
        assertThat(longest).isLessThanOrEqualTo(0.05);
    }

    /** Infinite unless the fault raises this alarm and no other. */
    private double delay(RealCut cut, Random random, String kind, DoubleUnaryOperator share) throws IOException {
        double at = RealCut.FROM_SECONDS + (RealCut.TO_SECONDS - RealCut.FROM_SECONDS) * random.nextDouble();
        List<JsonNode> found = alarms(cut.with(at, 0.2, share, folder.resolve("fault.lvm")));
        boolean right = found.size() == 1
                && found.get(0).get("event").asString().equals(kind)
                && found.get(0).get("time_s").asDouble() >= at;
        return right ? found.get(0).get("time_s").asDouble() - at : Double.POSITIVE_INFINITY;
    }

    @Test
    void aReplayEndsBroken() throws IOException {
        Outcome replay = Outcome.of("replay", new RealCut().with(4, 2, t -> 0.1, folder.resolve("broken.lvm")))
                .succeeded();
        assertThat(replay.rows().get(replay.rows().size() - 1)).containsEntry("state", "BROKEN");
        assertThat(replay.err()).contains("at 4.00", "The edge broke");
    }

    @Test
    void theCutAsItIsRaisesNothing() throws IOException {
        Path file = new RealCut().file;
        assertThat(Outcome.of("inspect", file).succeeded().out().lines())
                .singleElement()
                .asString()
                .contains("\"cut\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nasa-milling", "sim-lathe"})
    void soundCutsRaiseNothing(String dataSet) throws IOException {
        List<Path> lives = Needs.livesIn(Needs.dataSet(dataSet));
        assertThat(lives).hasSize(12);
        for (Path life : lives) {
            Path file = life.resolve("signals.csv.gz");
            assertThat(file).exists();
            assertThat(alarms(file))
                    .as("%s", life)
                    .allMatch(alarm -> DAMAGED_RUNS.contains(life.getFileName() + "/"
                            + (int) (1 + alarm.get("time_s").asDouble() / 100)));
        }
    }
}
