package io.flankwatch.core.learn;

import io.flankwatch.core.profile.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Gives each life a profile that was learnt without it. */
public final class CrossValidation {

    public record Holdout(RecordedLife life, Profile profile) {}

    private CrossValidation() {}

    /**
     * Returns the held-out lives in their order, each with its profile.
     *
     * @param heldOut the lives to be left out in turn
     * @param alwaysUsed further lives that every profile may learn from
     * @param folds how many profiles to learn at most; with one for each life, this is leave-one-out
     * @param progress takes the share of the work that is done
     */
    public static List<Holdout> of(
            List<RecordedLife> heldOut,
            List<RecordedLife> alwaysUsed,
            Profile like,
            int folds,
            DoubleConsumer progress) {
        int count = Math.min(folds, heldOut.size());
        List<Profile> profiles = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            List<RecordedLife> others = new ArrayList<>(alwaysUsed);
            for (int i = 0; i < heldOut.size(); i++) {
                if (i % count != fold) {
                    others.add(heldOut.get(i));
                }
            }
            profiles.add(Learner.learn(others, like));
            progress.accept((fold + 1.0) / count);
        }
        return IntStream.range(0, heldOut.size())
                .mapToObj(i -> new Holdout(heldOut.get(i), profiles.get(i % count)))
                .toList();
    }
}
