package io.flankwatch.simulator;

import static io.flankwatch.simulator.KnownLife.SETUP;
import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.life.Revision;
import io.flankwatch.core.life.Shelf;
import io.flankwatch.core.life.ToolLife;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However inputs arrive, a tool ends with the history that timely ones give. */
class EventTimeTest {
    private final KnownLife known = KnownLife.of(20);
    private final Map<Long, byte[]> slots = new HashMap<>();
    private final TreeMap<Long, Estimate> history = new TreeMap<>();
    private Setup setup = SETUP;
    private byte[] saved = new ToolLife(setup, Shelf.over(slots)).save();

    /** Goes through the saved form each time, as the service does. */
    private Revision apply(Function<ToolLife, Revision> input) {
        ToolLife life = ToolLife.restore(setup, Shelf.over(slots), saved);
        Revision revision = input.apply(life);
        history.tailMap(revision.fromMs()).clear();
        revision.estimates().forEach(estimate -> history.put(estimate.timeMs(), estimate));
        saved = life.save();
        return revision;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void lateEarlyRepeatedAndWithdrawnMeasurementsEndAsTimelyOnesDo(int seed) {
        Random random = new Random(seed);
        setup = seed % 3 == 0 ? Setup.of(null) : SETUP;
        saved = new ToolLife(setup, Shelf.over(slots)).save();
        List<Measurement> readings = List.of(
                known.truthAt(0.1),
                known.truthAt(0.4),
                new Measurement("wild", 700_000, 1.2),
                known.truthAt(0.7),
                known.truthAt(1));
        List<Function<ToolLife, Revision>> inputs = new ArrayList<>();
        known.stretches().forEach(stretch -> inputs.add(life -> life.add(stretch)));
        for (int repeat = 0; repeat < 2; repeat++) {
            readings.forEach(reading -> inputs.add(random.nextInt(inputs.size()), life -> life.measure(reading)));
        }
        int typo = random.nextInt(inputs.size() / 2);
        inputs.add(typo, life -> life.measure(new Measurement("typo", 500_000, 0.15)));
        inputs.add(random.nextInt(typo + 1, inputs.size()), life -> life.withdraw("typo"));

        inputs.forEach(this::apply);

        assertThat(List.copyOf(history.values())).isEqualTo(Replay.of(setup, known.stretches(), readings));
    }

    @Test
    void anotherProfileEstimatesTheWholeLifeAgain() {
        setup = Setup.of(null);
        saved = new ToolLife(setup, Shelf.over(slots)).save();
        known.stretches().forEach(stretch -> apply(life -> life.add(stretch)));
        apply(life -> life.change(SETUP));
        assertThat(List.copyOf(history.values())).isEqualTo(known.estimates(SETUP));
    }

    @Test
    void stateStaysUnder64KilobytesInALifeOfTenHours() {
        int storeKeyBytes = 44;
        List<Stretch> gentle = known.stretches().subList(100, 130);
        int largest = 0;
        for (int i = 0; i < 7200; i++) {
            Stretch stretch = gentle.get(i % gentle.size()).at(5000L * (i + 1));
            apply(life -> life.add(stretch));
            if (i > 3000 && i % 5 == 0) {
                apply(life -> life.measure(
                        new Measurement(new UUID(0, stretch.timeMs()).toString(), stretch.timeMs(), 0.13)));
            }
            largest = Math.max(
                    largest,
                    saved.length
                            + slots.values().stream()
                                    .mapToInt(slot -> slot.length + storeKeyBytes)
                                    .sum());
            if (i == 3000) {
                assertThat(verdictOnAReadingFrom(stretch.timeMs() - 3_600_000)).isEqualTo(Verdict.APPLIED);
                assertThat(verdictOnAReadingFrom(60_000)).isEqualTo(Verdict.UNUSED);
            }
        }
        assertThat(largest).isBetween(40_000, 64_000);
        ToolLife.restore(setup, Shelf.over(slots), saved).discard();
        assertThat(slots).isEmpty();
    }

    private Verdict verdictOnAReadingFrom(long timeMs) {
        double wearMm = history.floorEntry(timeMs).getValue().wearMm().value();
        return apply(life -> life.measure(new Measurement("at " + timeMs, timeMs, wearMm)))
                .judged()
                .get(0)
                .verdict();
    }
}
