package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.stream.IntStream;

/** A life on a rig, with what is true of it. */
record RigLife(KnownLife known, PhasedWear wear) {
    static RigLife of(long seed, List<Rig.Cut> round, Rig.Transducer transducer, double typicalSeconds) {
        Rig rig = new Rig(seed, round, transducer, typicalSeconds);
        List<Stretch> stretches = RecordedLife.of("", rig, List.of()).stretches();
        return new RigLife(new KnownLife(stretches, rig.truth()), rig.wear());
    }

    static Rig.Cut cut(double speed, double feed, double depth, double feedSpeed, double seconds) {
        return new Rig.Cut(new Conditions(speed, feed, depth, ""), feedSpeed, seconds);
    }

    /** With every fourth reading. */
    RecordedLife recorded() {
        List<Measurement> all = known.truth();
        return new RecordedLife(
                "",
                known.stretches(),
                IntStream.range(0, all.size())
                        .filter(i -> (all.size() - 1 - i) % 4 == 0)
                        .mapToObj(all::get)
                        .toList());
    }
}
