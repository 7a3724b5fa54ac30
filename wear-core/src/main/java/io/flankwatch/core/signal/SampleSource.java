package io.flankwatch.core.signal;

import java.util.List;
import java.util.function.Consumer;

/** Raw samples, taken one at a time. */
public interface SampleSource extends AutoCloseable {

    List<String> channels();

    /** Fills the sample with the next instant; false at the end. */
    boolean read(Sample sample);

    /** Reads to the end through the collector's signal path. */
    default void frames(Consumer<Frame> out) {
        Framer framer = new Framer(channels(), out);
        Sample sample = new Sample(channels().size());
        while (read(sample)) {
            framer.add(sample);
        }
        framer.finish();
    }

    @Override
    default void close() {}
}
