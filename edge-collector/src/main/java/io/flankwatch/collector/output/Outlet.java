package io.flankwatch.collector.output;

import java.io.IOException;

/** One place in a device that can be written, by one protocol. */
public interface Outlet {
    /** What an outlet carries. */
    enum Signal {
        /** 1 or 0. */
        SWITCH,
        PERCENT
    }

    /** Used by one thread, and closed after its first failure. */
    interface Connection extends AutoCloseable {
        /** Returns when the device has confirmed it. The user sees an exception's message. */
        void write(double value) throws IOException, InterruptedException;

        @Override
        void close();
    }

    /** As in the configuration, such as {@code modbus}. */
    String protocol();

    Connection connect() throws IOException, InterruptedException;
}
