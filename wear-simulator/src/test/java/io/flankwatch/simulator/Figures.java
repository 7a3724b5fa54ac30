package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.learn.Trial;
import java.util.List;
import java.util.Locale;

/** Prints the figures that docs/accuracy.md quotes. */
final class Figures {
    private Figures() {}

    static double print(String what, double value) {
        System.out.printf(Locale.ROOT, "Figure: %s %.4f%n", what, value);
        return value;
    }

    /** Against the truth after each cut from this share of the life on. No estimate fails the test. */
    static List<Trial.Check> checks(KnownLife life, List<Estimate> estimates, double fromShare) {
        return life.truth().stream()
                .filter(known -> known.timeMs() >= life.truthAt(fromShare).timeMs())
                .map(known -> {
                    Estimate estimate = KnownLife.at(estimates, known.timeMs());
                    assertThat(estimate.wearMm()).as(estimate.note()).isNotNull();
                    return new Trial.Check(known, estimate.wearMm());
                })
                .toList();
    }
}
