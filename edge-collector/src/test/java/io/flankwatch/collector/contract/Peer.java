package io.flankwatch.collector.contract;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** The other end of a driver, as {@link DriverContract} works it. */
public interface Peer extends AutoCloseable {
    /** Its clock is this far ahead of the collector's, where the protocol has a clock. */
    Duration SKEW = Duration.ofHours(3);

    /** The driver's section in block style, which reads {@code load_spindle}. It ends in a line break. */
    String section();

    /**
     * Called some twenty times a second, also while it is away or silent.
     *
     * @param load a whole number; NaN is to be reported as bad, in the protocol's own way
     */
    void report(double load) throws IOException;

    /** Breaks the connection, and takes no new one. */
    void goAway() throws IOException;

    void comeBack() throws IOException;

    /** Keeps the connection, and says nothing on it. */
    void fallSilent() throws IOException;

    void speakAgain() throws IOException;

    /** Loses some of its data, and goes on at once. */
    void loseData() throws IOException;

    @Override
    void close() throws IOException;

    /** The time on its own clock. */
    static Instant now() {
        return Instant.now().plus(SKEW);
    }
}
