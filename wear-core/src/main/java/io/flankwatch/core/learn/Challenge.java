package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A contest between a profile in use and one learnt anew, on lives that neither has seen.
 *
 * @param incumbentErrorMm the mean error on sensors alone; NaN if there is no profile in use
 * @param successor the profile from all the lives, if the new way did better
 */
public record Challenge(double incumbentErrorMm, double challengerErrorMm, Optional<Profile> successor) {

    /** Fewer lives than this could favour a profile by chance. */
    public static final int FEWEST_NEW_LIVES = 3;

    private static final int FOLDS = 3;

    /** A successor must cut the error to this share, so that versions do not change for nothing. */
    private static final double MARGIN = 0.95;

    /**
     * Holds the contest.
     *
     * @param seen the lives that the incumbent was learnt from, as far as they are at hand
     * @param unseen the lives since then
     */
    public static Challenge hold(@Nullable Profile incumbent, List<RecordedLife> seen, List<RecordedLife> unseen) {
        Profile like = incumbent == null ? Profile.BLANK : incumbent;
        List<CrossValidation.Holdout> holdouts = CrossValidation.of(unseen, seen, like, FOLDS, done -> {});
        double challenger = error(holdouts, held -> held.profile());
        double defender = incumbent == null ? Double.NaN : error(holdouts, held -> incumbent);
        if (Double.isNaN(challenger) || challenger > MARGIN * defender) {
            return new Challenge(defender, challenger, Optional.empty());
        }
        Profile successor =
                Learner.learn(Stream.concat(seen.stream(), unseen.stream()).toList(), like);
        return new Challenge(defender, challenger, Optional.of(successor));
    }

    private static double error(
            List<CrossValidation.Holdout> holdouts, Function<CrossValidation.Holdout, Profile> profile) {
        return Accuracy.of(holdouts.stream()
                        .flatMap(held -> Trial.run(Setup.of(profile.apply(held)), held.life(), false).stream())
                        .toList())
                .meanErrorMm();
    }
}
