package io.flankwatch.collector.machine;

import io.flankwatch.collector.output.Output;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Sample;
import java.util.List;

/**
 * Sees the merged samples before anything is masked or averaged. Calls come one at a time, though from different threads,
 * and hold up the drivers: a tap must not wait.
 */
public interface Tap extends AutoCloseable {
    /**
     * Comes before the first sample, and again when the channels or their pace change.
     *
     * @param sampled those that are new in every sample; the others hold their last report
     */
    default void channels(List<String> channels, List<String> sampled) {}

    /** Its time is in seconds since 1970. Both arguments are buffers, and neither may be changed. */
    default void sample(Sample sample, MachineState machine) {}

    /** Another station has settled in the working position. */
    default void toolChanged(double seconds, String station) {}

    /** The next sample does not follow on from the last. */
    default void gap() {}

    /** Returns the frame to send for the samples seen before the latest: this one, or one marked as disturbed. */
    default Frame frame(String station, Frame frame) {
        return frame;
    }

    /** What it writes to the machine. Called by another thread. */
    default List<Output> outputs() {
        return List.of();
    }

    @Override
    default void close() {}
}
