package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.SampleSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** One edge that repeats a round of cuts, with air before each, until its life is over. */
public final class Rig implements SampleSource {
    private static final double AIR_SECONDS = 3;
    private static final double HARDNESS_SCATTER = 0.015;

    /** The feed speed is in mm/min. */
    public record Cut(Conditions conditions, double feedSpeed, double seconds) {}

    /** What a machine's sensors make of an instant. */
    public interface Transducer {
        List<String> channels();

        double hertz();

        /** Fills in the values. The hardness is a factor on the forces, and 0 in air; the age is the share of the life. */
        void read(Cut cut, double hardness, double wearMm, double age, Random random, Sample into);
    }

    private final List<Cut> round;
    private final Transducer transducer;
    private final PhasedWear wear;
    private final Random random;
    private final List<Measurement> truth = new ArrayList<>();
    private long ticks;
    private int cuts;
    private int ticksInCut;
    private double cuttingSeconds;
    private double hardness = 1;

    public Rig(long seed, List<Cut> round, Transducer transducer, double typicalLifeSeconds) {
        this.round = List.copyOf(round);
        this.transducer = transducer;
        random = new Random(new SplittableRandom(seed).nextLong());
        wear = PhasedWear.random(random, typicalLifeSeconds);
    }

    public PhasedWear wear() {
        return wear;
    }

    /** The true wear after each cut so far. */
    public List<Measurement> truth() {
        return List.copyOf(truth);
    }

    @Override
    public List<String> channels() {
        return transducer.channels();
    }

    @Override
    public boolean read(Sample sample) {
        double hertz = transducer.hertz();
        if (ticksInCut >= hertz * (AIR_SECONDS + round.get(cuts % round.size()).seconds())) {
            truth.add(new Measurement("cut " + cuts, Math.round(1000 * ticks / hertz), wear.mmAt(cuttingSeconds)));
            if (cuttingSeconds >= wear.lifeSeconds()) {
                return false;
            }
            ticksInCut = 0;
            hardness = ++cuts % round.size() == 0 ? 1 + HARDNESS_SCATTER * random.nextGaussian() : hardness;
        }
        Cut cut = round.get(cuts % round.size());
        boolean cutting = ticksInCut++ >= hertz * AIR_SECONDS;
        cuttingSeconds += cutting ? 1 / hertz : 0;
        sample.timeSeconds = ++ticks / hertz;
        sample.conditions = cut.conditions();
        transducer.read(
                cut,
                cutting ? hardness : 0,
                wear.mmAt(cuttingSeconds),
                cuttingSeconds / wear.lifeSeconds(),
                random,
                sample);
        return true;
    }
}
