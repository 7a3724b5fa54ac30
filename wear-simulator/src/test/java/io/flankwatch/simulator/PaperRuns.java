package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** The simulations of the papers: one endless cut at 2 Hz, with the true wear every 10 s. */
final class PaperRuns {
    private final Random random;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Measurement> truth = new ArrayList<>();
    private final Stretcher stretcher = new Stretcher();
    private final Framer framer =
            new Framer(List.of("force_cutting_n"), frame -> stretches.addAll(stretcher.add(frame)));
    private final Sample sample = new Sample(1);

    private PaperRuns(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    private void add(Conditions cut, double force, double sigma, double wearMm) {
        sample.timeSeconds += 0.5;
        sample.conditions = cut;
        sample.values[0] = force + sigma * random.nextGaussian();
        framer.add(sample);
        if (sample.timeSeconds % 10 == 0) {
            truth.add(new Measurement("at " + sample.timeSeconds, Math.round(1000 * sample.timeSeconds), wearMm));
        }
    }

    private KnownLife life() {
        framer.finish();
        return new KnownLife(stretches, truth);
    }

    /** Equations 22 to 25 and 33 to 35, and those of section 3.3. The level runs from 0 to 1 and sets b, by the minute. */
    static KnownLife ofMethod(int number, long seed, DoubleUnaryOperator level) {
        PaperRuns run = new PaperRuns(seed);
        double wear = 0.04;
        for (int i = 0; i < 1200; i++) {
            double minutes = i / 120.0;
            double u = level.applyAsDouble(minutes);
            Conditions cut = new Conditions(
                    number == 1 ? 120 + 60 * u : 150,
                    number == 3 ? 0.15 + 0.2 * u : 0.25,
                    number == 2 ? 1 + 2 * u : 2,
                    "");
            wear += (0.03 + 0.001 * minutes)
                    / 120
                    * Math.pow(cut.speedMMin() / 150, 3)
                    * Math.pow(cut.feedMmRev() / 0.25, 1.5);
            double force = switch (number) {
                case 1 -> 3000 * Math.pow(cut.speedMMin(), -0.1) + 1200 * wear;
                case 2 -> 750 * Math.pow(cut.depthMm(), 0.96) + 500 * Math.pow(cut.depthMm(), 0.95) * wear;
                default -> 4400 * Math.pow(cut.feedMmRev(), 0.64) + 2800 * Math.pow(cut.feedMmRev(), 0.6) * wear;
            };
            run.add(cut, force, force * 0.05 / 6, wear);
        }
        return run.life();
    }

    /** Park and Ulsoy's cut, to 0.3 mm. The factors scale the plant's K₁, K₂, sharp force and K₈. */
    static KnownLife ofObserver(
            long seed, double k1, double k2, double sharp, double k8, DoubleFunction<Conditions> byMinute) {
        PaperRuns run = new PaperRuns(seed);
        WearingEdge edge = new WearingEdge(k1 * sharp, k2, 0.02);
        for (int i = 0; edge.wearMm() < 0.3; i++) {
            Conditions cut = byMinute.apply(i / 120.0);
            edge.cut(cut, 0.5);
            run.add(cut, sharp * WearingEdge.sharpForce(cut) + k8 * edge.wearForce(cut), 20, edge.wearMm());
        }
        return run.life();
    }
}
