package io.flankwatch.core.signal;

import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.Supervisor;
import java.util.List;
import java.util.function.Consumer;

/** Raw samples, taken one at a time. */
public interface SampleSource extends AutoCloseable {

    List<String> channels();

    /** Fills the sample with the next instant; false at the end. */
    boolean read(Sample sample);

    /** Reads to the end through the collector's signal path. */
    default void frames(Consumer<Frame> out) {
        frames(out, alarm -> {});
    }

    /** The same, with the alarms. Each comes before the frame that it disturbs. */
    default void frames(Consumer<Frame> out, Consumer<Alarm> alarms) {
        Supervisor supervisor = new Supervisor(channels(), alarms);
        Framer framer = new Framer(channels(), frame -> out.accept(supervisor.mark(frame)));
        Sample sample = new Sample(channels().size());
        while (read(sample)) {
            supervisor.add(sample);
            framer.add(sample);
        }
        framer.finish();
    }

    @Override
    default void close() {}
}
