package io.flankwatch.core.learn;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Every method on every life, each time with a profile that was learnt without that life. */
public record Evaluation(List<RecordedLife> lives, Policy policy, List<MethodResult> methods) {
    /** Beyond this many lives, several are left out at a time. */
    public static final int MOST_FOLDS = 20;

    /** One life under one method, on sensors alone unless the name says otherwise. */
    public record LifeResult(
            RecordedLife life,
            List<Estimate> estimates,
            List<Trial.Check> checks,
            List<Trial.Check> recalibratedChecks,
            Optional<LifeUse> use) {}

    public record MethodResult(String method, List<LifeResult> lives) {
        public Accuracy sensorsOnly() {
            return Accuracy.of(
                    lives.stream().flatMap(life -> life.checks().stream()).toList());
        }

        public Accuracy recalibrated() {
            return Accuracy.of(lives.stream()
                    .flatMap(life -> life.recalibratedChecks().stream())
                    .toList());
        }

        /** False if it gave no millimetres on any life. */
        public boolean applies() {
            return sensorsOnly().readings() > 0 || recalibrated().readings() > 0;
        }

        /** What it said most often. */
        public String usualNote() {
            return lives.stream()
                    .flatMap(life -> life.estimates().stream())
                    .map(Estimate::note)
                    .filter(note -> !note.isEmpty())
                    .collect(Collectors.groupingBy(note -> note, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse("");
        }

        /** Of the lives that reached the limit. */
        public List<LifeUse> uses() {
            return lives.stream().flatMap(life -> life.use().stream()).toList();
        }
    }

    /**
     * Runs it all.
     *
     * @param like gives the policy and what the edges came with; of its profile, only the methods' constants are used
     * @param progress takes the share of the work that is done
     */
    public static Evaluation of(List<RecordedLife> lives, Setup like, DoubleConsumer progress) {
        List<CrossValidation.Holdout> holdouts = CrossValidation.of(
                lives,
                List.of(),
                requireNonNullElse(like.profile(), Profile.BLANK),
                MOST_FOLDS,
                share -> progress.accept(0.9 * share));
        List<MethodResult> methods = Methods.names().stream()
                .map(method -> new MethodResult(
                        method,
                        holdouts.stream()
                                .map(held -> run(like.withMethod(method).withProfile(held.profile()), held.life()))
                                .toList()))
                .toList();
        progress.accept(1);
        return new Evaluation(lives, like.policy(), methods);
    }

    private static LifeResult run(Setup setup, RecordedLife recorded) {
        long firstCutMs = recorded.stretches().get(0).timeMs();
        Map<Boolean, List<Measurement>> beforeCutting = recorded.measurements().stream()
                .collect(Collectors.partitioningBy(reading -> reading.timeMs() < firstCutMs));
        // An edge that is tried as one of unknown wear must not be told what it came with.
        List<Measurement> told = setup.used() ? List.of() : requireNonNull(beforeCutting.get(true));
        RecordedLife life = setup.used()
                ? new RecordedLife(recorded.name(), recorded.stretches(), requireNonNull(beforeCutting.get(false)))
                : recorded;
        List<Estimate> estimates = Replay.of(setup, life.stretches(), told);
        return new LifeResult(
                life,
                estimates,
                Trial.run(setup, life, false),
                Trial.run(setup, life, true),
                LifeUse.of(recorded, estimates, setup.policy().limitMm()));
    }

    public List<MethodResult> applicable() {
        return methods.stream().filter(MethodResult::applies).toList();
    }

    /** The longest fixed interval that would have kept every one of these edges under the limit; NaN if none reached it. */
    public double fixedIntervalSeconds() {
        return methods.get(0).uses().stream()
                .mapToDouble(LifeUse::lifeSeconds)
                .min()
                .orElse(Double.NaN);
    }

    /** False if the lives ran under such different conditions that no shop would give them one interval. */
    public boolean oneJob() {
        List<Conditions> typical = lives.stream().map(Evaluation::typical).toList();
        return typical.stream().noneMatch(one -> one.differsFrom(typical.get(0), 0.2));
    }

    private static Conditions typical(RecordedLife life) {
        return new Conditions(
                mean(life, Conditions::speedMMin),
                mean(life, Conditions::feedMmRev),
                mean(life, Conditions::depthMm),
                life.stretches().get(0).conditions().material());
    }

    private static double mean(RecordedLife life, ToDoubleFunction<Conditions> number) {
        return life.stretches().stream()
                .map(Stretch::conditions)
                .mapToDouble(number)
                .average()
                .orElse(Double.NaN);
    }
}
