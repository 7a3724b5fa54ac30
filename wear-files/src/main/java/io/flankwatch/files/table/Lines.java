package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a text one by one, in bounded memory. A quoted cell may hold a few line breaks. */
final class Lines {

    static final int LONGEST = 1 << 16;

    /** A quote still open after this many lines is a stray one, and must not swallow the rest of the file. */
    private static final int MOST_LINES_IN_QUOTES = 8;

    private static final Pattern QUOTED_CELL = Pattern.compile("(^|[,;\t|]) *\"");

    private final Reader reader;
    private final Input.Limits limits;
    private long characters;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> readAhead = new ArrayDeque<>();
    private int position;
    private int filled;
    private boolean afterReturn;
    private boolean unterminated;
    private long number;
    private int extraLines;

    Lines(Reader reader, Input.Limits limits) {
        this.limits = limits;
        this.reader = reader;
    }

    /** The number of the line on which the last row began, from 1. */
    long number() {
        return number;
    }

    /** True if the text ended in the last row, with no line break. */
    boolean endedInRow() {
        return unterminated && readAhead.isEmpty();
    }

    void skip(int lines) throws IOException {
        for (; number < lines; number++) {
            physical();
        }
    }

    @Nullable
    String next() throws IOException {
        number += 1 + extraLines;
        extraLines = 0;
        String first = readAhead.isEmpty() ? physical() : readAhead.removeFirst();
        if (first != null && number > limits.lines()) {
            throw new BadInputException("more than the limit of " + limits.lines() + " rows for an upload");
        }
        if (first == null || !hasOpenQuote(first) || !QUOTED_CELL.matcher(first).find()) {
            return first;
        }
        for (String more; readAhead.size() < MOST_LINES_IN_QUOTES && (more = physical()) != null; ) {
            readAhead.add(more);
        }
        if (readAhead.stream().noneMatch(Lines::hasOpenQuote)) {
            return first;
        }
        StringBuilder joined = new StringBuilder(first);
        for (String more = ""; !hasOpenQuote(more); extraLines++) {
            more = readAhead.removeFirst();
            joined.append(' ').append(more);
        }
        return joined.toString();
    }

    private static boolean hasOpenQuote(String text) {
        return text.indexOf('"') >= 0 && text.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private @Nullable String physical() throws IOException {
        line.setLength(0);
        while (true) {
            if (position == filled) {
                position = 0;
                filled = Math.max(0, reader.read(buffer));
                characters += filled;
                if (characters > limits.characters()) {
                    throw new BadInputException(
                            "the file unpacks to more than the limit of " + limits.characters() + " characters");
                }
                if (filled == 0) {
                    unterminated |= !line.isEmpty();
                    return line.isEmpty() ? null : line.toString();
                }
            }
            position += afterReturn && buffer[position] == '\n' ? 1 : 0;
            afterReturn = false;
            int from = position;
            int to = from;
            while (to < filled && buffer[to] != '\n' && buffer[to] != '\r') {
                to++;
            }
            if (line.length() + to - from > LONGEST) {
                throw new BadInputException("longer than the limit of " + LONGEST + " characters");
            }
            position = Math.min(to + 1, filled);
            if (to < filled) {
                afterReturn = buffer[to] == '\r';
                return line.isEmpty()
                        ? new String(buffer, from, to - from)
                        : line.append(buffer, from, to - from).toString();
            }
            line.append(buffer, from, to - from);
        }
    }
}
