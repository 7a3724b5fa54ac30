package io.flankwatch.collector.driver;

import java.io.IOException;
import java.util.List;

/**
 * Speaks one protocol. The collector gives it a thread, runs it again after every failure, watches it for silence and
 * lays its clock over the others, so a driver does none of that.
 */
public interface Driver {
    /**
     * Connects once, and feeds until the source has ended for good. A lost connection is an exception, whose message
     * the user sees. The collector ends a run by interrupting it and closing what it has given to {@link Feed#own}.
     */
    void run(Feed feed) throws IOException, InterruptedException;

    /** False where starting again cannot cure silence, as with standard input. */
    default boolean restartsWhenSilent() {
        return true;
    }

    /** True if its times are seconds since 1970 that need no correction, as those of a recording that it has dated. */
    default boolean datesItself() {
        return false;
    }

    /** Comes before a run whose data goes nowhere, so that it leaves no trace of having read anything. */
    default void rehearse() {}

    /** What {@code collect --check} prints after a run, such as a proposed configuration. Called by another thread. */
    default List<String> advice() {
        return List.of();
    }
}
