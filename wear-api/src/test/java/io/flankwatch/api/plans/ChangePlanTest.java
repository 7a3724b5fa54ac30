package io.flankwatch.api.plans;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.planning.LifeOdds;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ChangePlanTest {
    private static final Instant NOW = Instant.parse("2030-01-01T06:00:00Z");

    /** It has cut for 1000 s, and cuts a quarter of the time. */
    private static Edges.Edge edge(String machine, String station, double secondsLeft, int corner) {
        return new Edges.Edge(
                UUID.randomUUID(),
                machine,
                station,
                "CNMG",
                corner,
                4,
                ToolState.OK,
                false,
                0.05,
                1000,
                new LifeOdds(new Interval(secondsLeft + 100, secondsLeft + 30, secondsLeft + 200)),
                30,
                0.25,
                NOW.toEpochMilli(),
                new Edges.Wear(0.1, 0.09, 0.11, 0.3, 1, false, null));
    }

    @Test
    void changesJoinAStopOnlyWhereLittleLifeIsLost() {
        List<ChangePlan.Stop> stops = ChangePlan.stops(
                List.of(
                        edge("a", "1", 300, 1),
                        edge("a", "2", 420, 4),
                        edge("a", "3", 600, 1),
                        edge("b", "1", 330, 1),
                        edge("b", "2", 9000, 1)),
                edge -> Math.rint(edge.secondsToChange(-Interval.SIGMAS)),
                NOW,
                8,
                0.1);
        assertThat(stops)
                .extracting(stop ->
                        stop.machine() + " " + Duration.between(NOW, stop.at()).toMinutes() + " "
                                + stop.changes().size())
                .containsExactly("a 20 2", "b 22 1", "a 40 1");
        assertThat(stops.get(0).changes())
                .extracting(change -> change.lostSeconds() + " " + change.newInsert())
                .containsExactly("0.0 false", "120.0 true");
    }
}
