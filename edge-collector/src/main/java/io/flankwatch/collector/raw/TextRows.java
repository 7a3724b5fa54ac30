package io.flankwatch.collector.raw;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a row of numbers from each line. Lines before the first such row are headings. */
final class TextRows {
    private static final int LONGEST = 10_000;
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern MISSING = Pattern.compile("(?i)([-+]?(nan|inf|infinity))?");

    private final Layout layout;
    private final Rows rows;
    private final Feed feed;
    private final double[] numbers;
    private final StringBuilder line = new StringBuilder();
    private boolean begun;
    private int headings;

    TextRows(Layout layout, Rows rows, Feed feed) {
        this.layout = layout;
        this.rows = rows;
        this.feed = feed;
        numbers = new double[layout.values().size()];
    }

    /** A last line with no line break may have been cut short, and is left out. */
    void read(InputStream bytes) throws IOException {
        Reader in = new InputStreamReader(bytes, UTF_8);
        char[] text = new char[1 << 14];
        for (int count; (count = in.read(text)) >= 0; ) {
            for (int i = 0; i < count; i++) {
                if (text[i] == '\n' || text[i] == '\r') {
                    take(line.toString());
                    line.setLength(0);
                } else if (line.length() <= LONGEST && text[i] != '\uFEFF') {
                    line.append(text[i]);
                }
            }
            rows.comparePace();
        }
    }

    private void take(String text) {
        if (text.isBlank() || text.startsWith("#")) {
            return;
        }
        boolean sound = text.length() <= LONGEST && parse(text);
        begun |= sound;
        if (!sound && (begun || ++headings > 2)) {
            feed.note("a line is not " + layout.columns() + " numbers (see the setting columns): "
                    + BadInputException.quote(text));
        }
        if (!sound) {
            // It still took its instant, and the rows after it keep their times.
            Arrays.fill(numbers, Double.NaN);
        }
        if (begun) {
            rows.add(numbers);
        }
    }

    private boolean parse(String text) {
        String[] cells = cells(text);
        boolean trailingSeparator = cells.length == layout.columns() + 1 && cells[layout.columns()].isBlank();
        if (cells.length != layout.columns() && !trailingSeparator) {
            return false;
        }
        for (int i = 0; i < numbers.length; i++) {
            String cell = cells[layout.values().get(i).address()].strip();
            numbers[i] = Mapped.number(cell.replace(',', '.'));
            if (Double.isNaN(numbers[i]) && !MISSING.matcher(cell).matches()) {
                return false;
            }
        }
        return true;
    }

    /** Between semicolons or tabs, a comma is a decimal mark. */
    private static String[] cells(String text) {
        for (String separator : List.of(";", "\t", ",")) {
            if (text.contains(separator)) {
                return text.split(separator, -1);
            }
        }
        return SPACES.split(text.strip(), -1);
    }
}
