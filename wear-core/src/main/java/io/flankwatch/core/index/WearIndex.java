package io.flankwatch.core.index;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;

/** Turns one edge's stretches into a number that is linear in its wear. */
public interface WearIndex {
    /** The signal that the method needs and this stretch has no level of; empty if it has them all. */
    String lacks(Stretch stretch);

    /**
     * Takes a stretch that lacks nothing. Returns how it breaks the method's assumptions, or an empty text.
     *
     * @param toolSeconds the edge's cutting time at its end
     */
    String add(Stretch stretch, double toolSeconds);

    IndexValue value();

    /** What an engineer would check against the paper. */
    default double feature() {
        return value().value();
    }

    /** True if the index is the same for the same wear on any edge; false if it counts from this edge's first cut. */
    default boolean isAbsolute() {
        return false;
    }

    /** True if it may fall as the wear rises. */
    default boolean mayFall() {
        return false;
    }

    void save(StateWriter out);

    void restore(StateReader in);
}
