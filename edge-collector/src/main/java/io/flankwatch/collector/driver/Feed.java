package io.flankwatch.collector.driver;

import io.flankwatch.core.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a driver receives in one connection, from any thread. Times are seconds on the source's own clock, from any
 * origin. Numbers are in the unit that the input's name states. Every call is a sign of life.
 */
public interface Feed {
    /** The time of a value that holds now but may have been set long ago, such as one in a first snapshot. */
    double UNTIMED = Double.NaN;

    /** Comes first, and again if the inputs change. They are named as {@link Inputs} says, and go by position below. */
    void connected(List<String> inputs);

    /** A value that holds until the next. NaN is unknown. */
    void number(int input, double seconds, double value);

    /** The same for a name or a state. Null is unknown. */
    void text(int input, double seconds, @Nullable String value);

    /** One instant of a sampled signal: the first inputs, as many as the array has. It is copied, and nothing is allocated. */
    void row(double seconds, double[] values);

    /** The source has reported all up to this time; with {@link #UNTIMED}, up to now. */
    void alive(double seconds);

    /** Data was lost. The cut ends, and all values are unknown until they come again. An end that is no loss has an empty cause. */
    void gap(String cause);

    /** Nothing is wrong, but nothing comes for now. The cut ends, and the source holds no other back until it connects. */
    default void waiting(String why) {
        gap(why);
    }

    /** What follows is a backlog, whose newest stamp is about now. It matters only before the first time stamp. */
    default void backlogUntil(double seconds) {}

    /** All up to this place in the source's own buffer has been fed. The place is one line of text. */
    default void reached(String place) {}

    /** The last place that an earlier run of the collector had reached and stored; empty if there is none. */
    default String earlierPlace() {
        return "";
    }

    /** Something odd that the user should see. */
    void note(String remark);

    /** A value that the source cannot give as it is configured. The others go on, and it stands until the next {@link #connected}. */
    default void mistake(BadInputException mistake) {
        note(String.valueOf(mistake.getMessage()));
    }

    /** Has this closed when the run ends or is to end. */
    <T extends AutoCloseable> T own(T resource);
}
