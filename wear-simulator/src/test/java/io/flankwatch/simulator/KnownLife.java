package io.flankwatch.simulator;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.learn.Trial;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** A simulated life with its true wear after every part. */
record KnownLife(List<Stretch> stretches, List<Measurement> truth) {
    static final Profile PROFILE = SimulatedLives.profile(Operation.ROUGHING);
    static final Setup SETUP = Setup.of(PROFILE);

    static KnownLife of(long seed) {
        Lathe lathe = new Lathe(seed, List.of(Operation.ROUGHING), 1);
        Stretcher stretcher = new Stretcher();
        KnownLife life = new KnownLife(new ArrayList<>(), new ArrayList<>());
        Framer framer = new Framer(Lathe.CHANNELS, frame -> life.stretches.addAll(stretcher.add(frame)));
        while (lathe.wearMm(Operation.ROUGHING) < 0.3) {
            lathe.makePart(new Lathe.Observer() {
                @Override
                public void sampled(Operation operation, Sample sample) {
                    framer.add(sample);
                }
            });
            life.truth.add(new Measurement(
                    "m" + life.truth.size(), Math.round(1000 * lathe.seconds()), lathe.wearMm(Operation.ROUGHING)));
        }
        return life;
    }

    /** Changes the levels from a share of the life on; NaN takes a channel away. */
    KnownLife withLevels(double fromShare, BiFunction<String, Double, Double> change) {
        List<Stretch> changed = new ArrayList<>();
        for (Stretch old : stretches) {
            Map<String, Double> levels = new HashMap<>(old.levels());
            if (changed.size() >= fromShare * stretches.size()) {
                levels.replaceAll(change);
                levels.values().removeIf(level -> level.isNaN());
            }
            changed.add(new Stretch(
                    old.timeMs(),
                    old.cuttingSeconds(),
                    old.steadySeconds(),
                    old.counterSeconds(),
                    old.partCount(),
                    old.startsCut(),
                    old.conditions(),
                    levels));
        }
        return new KnownLife(changed, truth);
    }

    Measurement truthAt(double share) {
        return truth.get((int) (share * (truth.size() - 1)));
    }

    List<Estimate> estimates(Setup setup, Measurement... given) {
        return Replay.of(setup, stretches, List.of(given));
    }

    static Estimate at(List<Estimate> estimates, long timeMs) {
        return estimates.stream()
                .filter(estimate -> estimate.timeMs() <= timeMs)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    List<Trial.Check> checks(Setup setup) {
        List<Estimate> estimates = estimates(setup);
        return truth.stream()
                .map(known ->
                        new Trial.Check(known, at(estimates, known.timeMs()).wearMm()))
                .toList();
    }
}
