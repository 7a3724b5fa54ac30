package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Challenge;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.profile.Profile;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChallengeTest {
    private static final List<RecordedLife> NEW_LIVES = SimulatedLives.of(Operation.ROUGHING, 40, 3);

    @Test
    void aProfileOfOtherWorkIsReplacedAndItsLimitKept() {
        Profile wrong = SimulatedLives.profile(Operation.FINISHING);
        Challenge challenge = Challenge.hold(wrong, List.of(), NEW_LIVES);
        Profile successor = challenge.successor().orElseThrow();
        assertThat(successor.policy()).isEqualTo(wrong.policy());
        KnownLife next = KnownLife.of(50);
        assertThat(Accuracy.of(next.checks(Setup.of(successor))).meanErrorMm())
                .isLessThan(Accuracy.of(next.checks(Setup.of(wrong))).meanErrorMm());
    }

    @Test
    void aGoodProfileIsKept() {
        assertThat(Challenge.hold(KnownLife.PROFILE, List.of(), NEW_LIVES).successor())
                .isEmpty();
    }
}
