package io.flankwatch.simulator;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Whole lives of simulated edges, as a shop would have recorded them to learn a profile. */
public final class SimulatedLives {

    private static final int PARTS_PER_READING = 2;

    private SimulatedLives() {}

    public static List<RecordedLife> of(Operation operation, long firstSeed, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> one(operation, firstSeed + i))
                .toList();
    }

    private static RecordedLife one(Operation operation, long seed) {
        Lathe lathe = new Lathe(seed, List.of(operation), PARTS_PER_READING);
        Stretcher stretcher = new Stretcher();
        List<Stretch> stretches = new ArrayList<>();
        List<Measurement> readings = new ArrayList<>();
        Framer framer = new Framer(Lathe.CHANNELS, frame -> stretches.addAll(stretcher.add(frame)));
        Lathe.Observer recorder = new Lathe.Observer() {

            @Override
            public void sampled(Operation station, Sample sample) {
                framer.add(sample);
            }

            @Override
            public void measured(Operation station, double seconds, double wearMm, double sigmaMm) {
                readings.add(new Measurement(String.valueOf(readings.size()), Math.round(1000 * seconds), wearMm));
            }
        };
        while (lathe.wearMm(operation) < operation.limitMm()) {
            lathe.makePart(recorder);
        }
        return new RecordedLife(operation.name() + "-" + seed, stretches, readings);
    }

    /** How long a lathe with this seed runs until the first of its edges is at its limit. */
    public static double secondsToFirstChange(long seed, List<Operation> operations, int partsPerReading) {
        Lathe lathe = new Lathe(seed, operations, partsPerReading);
        while (operations.stream().allMatch(operation -> lathe.wearMm(operation) < operation.limitMm())) {
            lathe.makePart(new Lathe.Observer() {});
        }
        return lathe.seconds();
    }

    /** A profile learnt from lives that no running lathe repeats, since those have seeds from 0 up. */
    public static Profile profile(Operation operation) {
        return Learner.learn(of(operation, -1000, 6))
                .named("simulated " + operation.name(), 1)
                .withUse(Setup.DEFAULT_METHOD, Policy.DEFAULT.with(operation.limitMm(), null, null));
    }
}
