package io.flankwatch.files.table;

import java.util.List;

/** What a program's way of writing adds to a plain table. It may keep state as the rows go by. */
interface Dialect {

    /** A plain table with its own times. */
    Dialect PLAIN = new Dialect() {};

    /** True if the row belongs to a block of headers between the data, and has been taken in. */
    default boolean takesHeader(List<String> cells) {
        return false;
    }

    /** True if rows are dated by their position, and the table needs no times. */
    default boolean countsRows() {
        return false;
    }

    /** Is told of each row of data, readable or not. */
    default void nextRow() {}

    /** The row's time on the file's one clock, from the time that it states, or from NaN if rows are counted. */
    default double seconds(double stated) {
        return stated;
    }

    /** An instrument writes no thousands marks, and its every column is a measured channel. */
    default boolean isInstrument() {
        return false;
    }
}
