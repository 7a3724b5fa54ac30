package io.flankwatch.simulator;

import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.ProcessState;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A rig whose samples go to a supervisor. */
final class Supervised {
    final TurningRig rig;
    final List<Alarm> alarms = new ArrayList<>();
    final List<ProcessState> states = new ArrayList<>();
    final List<Frame> frames = new ArrayList<>();
    final Supervisor supervisor;
    /** Changes each sample before it is seen. */
    Consumer<Sample> fault = sample -> {};

    private final Framer framer;

    Supervised(TurningRig rig) {
        this(rig, Double.NaN);
    }

    Supervised(TurningRig rig, double mostLoad) {
        this.rig = rig;
        supervisor = new Supervisor(TurningRig.CHANNELS, mostLoad, alarms::add);
        framer = new Framer(TurningRig.CHANNELS, frame -> frames.add(supervisor.mark(frame)));
    }

    void step() {
        Sample sample = rig.next();
        fault.accept(sample);
        supervisor.add(sample);
        framer.add(sample);
        if (states.isEmpty() || states.get(states.size() - 1) != supervisor.state()) {
            states.add(supervisor.state());
        }
    }

    Supervised run(double seconds) {
        for (double end = rig.seconds() + seconds; rig.seconds() < end; ) {
            step();
        }
        return this;
    }

    Supervised cut(double depthMm, double seconds) {
        rig.cut(depthMm);
        return run(seconds);
    }

    Supervised leave(double seconds) {
        rig.leave();
        return run(seconds);
    }

    List<Alarm.Kind> kinds() {
        return alarms.stream().map(Alarm::kind).toList();
    }
}
