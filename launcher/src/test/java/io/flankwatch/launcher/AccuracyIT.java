package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the accuracy in docs/accuracy.md, and prints those figures. Each life is replayed with a profile from the other
 * lives, and scored against readings that the estimator was not given.
 */
class AccuracyIT {
    private static final double SIMULATED_LIMIT_MM = 0.25;

    @TempDir
    Path folder;

    private record Scores(Accuracy sensors, Accuracy recalibrated, List<Decision> decisions) {}

    private record Decision(double used, boolean overrun, double forecastError, boolean forecastHeld) {}

    @Test
    void nasaMilling() throws IOException {
        Map<String, Scores> all = score("nasa-milling", 3, List.of("power-model"));
        assertHolds(all.get("power-model").sensors(), 0.12, 0.8, 1);
        Scores fused = all.get("fused");
        assertHolds(fused.sensors(), 0.058, 0.83, 0.97);
        assertHolds(fused.recalibrated(), 0.034, 0.82, 0.97);
    }

    @Test
    void phm2010() throws IOException {
        Scores fused = score("phm2010", 50, List.of()).get("fused");
        assertHolds(fused.sensors(), 0.017, 0.75, 1);
        assertHolds(fused.recalibrated(), 0.0098, 0.75, 1);
    }

    @Test
    void h13Turning() throws IOException {
        Map<String, Scores> all =
                score("h13-turning", 0, List.of("observer", "adaptive-observer", "clearance"), "--used");
        assertHolds(all.get("fused").sensors(), 0.048, 0.75, 1);
        assertHolds(all.get("clearance").sensors(), 0.08, 0.75, 1);
    }

    @Test
    @Tag("long")
    void simulatedLathe() throws IOException {
        Scores fused = score(
                        "sim-lathe",
                        5,
                        List.of("observer", "adaptive-observer", "clearance"),
                        "--limit",
                        SIMULATED_LIMIT_MM)
                .get("fused");
        assertHolds(fused.sensors(), 0.0065, 0.83, 0.97);
        assertHolds(fused.recalibrated(), 0.0035, 0.83, 0.97);
        assertThat(fused.decisions()).hasSize(12).noneMatch(Decision::overrun);
        assertThat(mean(fused.decisions(), Decision::used)).isGreaterThan(0.93);
        assertThat(mean(fused.decisions(), Decision::forecastError)).isLessThan(0.07);
    }

    private static void assertHolds(Accuracy accuracy, double mostErrorMm, double leastCoverage, double mostCoverage) {
        assertThat(accuracy.meanErrorMm()).isLessThanOrEqualTo(mostErrorMm);
        assertThat(accuracy.coverage()).isBetween(leastCoverage, mostCoverage);
    }

    /** Each run by its own method, with the papers' gains and initial wear. */
    @ParameterizedTest
    @CsvSource({
        "method-1, 1200, 0.04, 0.03",
        "method-2, 500, 0.04, 0.04",
        "method-3, 2800, 0.04, 0.04",
        "observer, 500, 0, 0.008"
    })
    void thePapersSimulations(String method, double gain, double initialMm, double mostMm) throws IOException {
        List<Double> worst = new ArrayList<>();
        for (Path run : Needs.livesIn(Needs.dataSet("sim-papers").resolve(method))) {
            NavigableMap<Double, Map<String, String>> estimates = byTime(Outcome.of(
                    "replay",
                    run.resolve("signals.csv.gz"),
                    "--method",
                    method,
                    "--gain",
                    gain,
                    "--initial-wear",
                    initialMm));
            worst.add(rows(run.resolve("truth.csv")).stream()
                    .mapToDouble(point -> Math.abs(check(estimates, point).errorMm()))
                    .max()
                    .orElseThrow());
        }
        double median = worst.stream().sorted().toList().get(worst.size() / 2);
        System.out.printf(Locale.ROOT, "sim-papers %s: median of the worst errors %.4f%n", method, median);
        assertThat(median).isLessThan(mostMm);
    }

    /** Prints the scores of fused, time-only and the others named. */
    private Map<String, Scores> score(String set, int handOverEvery, List<String> others, Object... options)
            throws IOException {
        List<String> methods = Outcome.words("fused", "time-only", others);
        List<Path> lives = Needs.livesIn(Needs.dataSet(set));
        lives.parallelStream()
                .forEach(life -> Outcome.of(
                                "learn",
                                lives.stream()
                                        .filter(other -> !other.equals(life))
                                        .toList(),
                                "--out",
                                profile(life))
                        .succeeded());
        Map<String, Scores> scores = new HashMap<>();
        for (String method : methods) {
            List<Trial.Check> alone = new ArrayList<>();
            List<Trial.Check> recalibrated = new ArrayList<>();
            List<Decision> decisions = new ArrayList<>();
            for (Path life : lives) {
                Path signals = Files.exists(life.resolve("signals.csv"))
                        ? life.resolve("signals.csv")
                        : life.resolve("signals.csv.gz");
                List<String> call = Outcome.words(
                        "replay", signals, "--profile", profile(life), "--method", method, List.of(options));
                boolean truthKnown = Files.exists(life.resolve("truth.csv"));
                List<Map<String, String>> truth = rows(life.resolve(truthKnown ? "truth.csv" : "wear.csv")).stream()
                        .filter(row -> number(row, "time_s") > 0)
                        .toList();
                NavigableMap<Double, Map<String, String>> estimates = byTime(Outcome.of(call));
                truth.forEach(point -> alone.add(check(estimates, point)));
                if (truthKnown) {
                    decisions.add(decide(estimates, truth));
                }
                if (handOverEvery > 0) {
                    recalibrated.addAll(recalibrate(call, rows(life.resolve("wear.csv")), handOverEvery, truth));
                }
            }
            scores.put(method, new Scores(Accuracy.of(alone), Accuracy.of(recalibrated), decisions));
            print(set + " " + method, scores.get(method));
        }
        return scores;
    }

    private List<Trial.Check> recalibrate(
            List<String> call, List<Map<String, String>> readings, int every, List<Map<String, String>> truth)
            throws IOException {
        Map<String, String> given = IntStream.range(0, readings.size())
                .filter(i -> (i + 1) % every == 0)
                .mapToObj(readings::get)
                .collect(Collectors.toMap(
                        row -> row.get("time_s"), row -> row.get("time_s") + "," + row.get("wear_mm") + "\n"));
        Path file =
                Files.writeString(folder.resolve("given.csv"), "time_s,wear_mm\n" + String.join("", given.values()));
        NavigableMap<Double, Map<String, String>> estimates = byTime(Outcome.of(call, "--measurements", file));
        return truth.stream()
                .filter(point -> !given.containsKey(point.get("time_s")))
                .map(point -> check(estimates, point))
                .toList();
    }

    private static Trial.Check check(NavigableMap<Double, Map<String, String>> estimates, Map<String, String> point) {
        Map.Entry<Double, Map<String, String>> latest = estimates.floorEntry(number(point, "time_s"));
        Map<String, String> row = latest == null ? Map.of() : latest.getValue();
        return new Trial.Check(
                new Measurement("", 0, number(point, "wear_mm")),
                new Interval(number(row, "wear_mm"), number(row, "wear_low_mm"), number(row, "wear_high_mm")));
    }

    private static Decision decide(
            NavigableMap<Double, Map<String, String>> estimates, List<Map<String, String>> truth) {
        double life = number(first(truth, "wear_mm", SIMULATED_LIMIT_MM), "cutting_time_s");
        double told = estimates.entrySet().stream()
                .filter(row -> row.getValue().get("state").equals("CHANGE"))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(estimates.lastKey());
        Map<String, String> changed = first(truth, "time_s", told);
        Map<String, String> late = first(truth, "cutting_time_s", 0.75 * life);
        Map<String, String> forecast =
                estimates.floorEntry(number(late, "time_s")).getValue();
        double remaining = life - number(late, "cutting_time_s");
        return new Decision(
                Math.min(1, number(changed, "cutting_time_s") / life),
                number(changed, "wear_mm") > 1.1 * SIMULATED_LIMIT_MM,
                Math.abs(number(forecast, "remaining_s") - remaining) / life,
                number(forecast, "remaining_low_s") <= remaining && remaining <= number(forecast, "remaining_high_s"));
    }

    private static void print(String name, Scores scores) {
        System.out.printf(
                Locale.ROOT,
                "%-31s sensors %.4f (%.2f)  recalibrated %.4f (%.2f)  life used %.2f  overruns %d  forecast %.3f (%.2f)%n",
                name,
                scores.sensors().meanErrorMm(),
                scores.sensors().coverage(),
                scores.recalibrated().meanErrorMm(),
                scores.recalibrated().coverage(),
                mean(scores.decisions(), Decision::used),
                scores.decisions().stream().filter(Decision::overrun).count(),
                mean(scores.decisions(), Decision::forecastError),
                mean(scores.decisions(), decision -> decision.forecastHeld() ? 1 : 0));
    }

    private static Map<String, String> first(List<Map<String, String>> rows, String column, double least) {
        return rows.stream()
                .filter(row -> number(row, column) >= least)
                .findFirst()
                .orElse(rows.get(rows.size() - 1));
    }

    private static NavigableMap<Double, Map<String, String>> byTime(Outcome replay) {
        NavigableMap<Double, Map<String, String>> rows = new TreeMap<>();
        replay.succeeded().rows().forEach(row -> rows.put(number(row, "time_s"), row));
        return rows;
    }

    private static List<Map<String, String>> rows(Path file) throws IOException {
        return Outcome.csv(Files.readString(file));
    }

    /** No estimate counts as 0. */
    private static double number(Map<String, String> row, String column) {
        return row.getOrDefault(column, "").isEmpty() ? 0 : Double.parseDouble(row.get(column));
    }

    private static double mean(List<Decision> decisions, ToDoubleFunction<Decision> value) {
        return decisions.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    private Path profile(Path life) {
        return folder.resolve(life.getFileName() + ".yaml");
    }
}
