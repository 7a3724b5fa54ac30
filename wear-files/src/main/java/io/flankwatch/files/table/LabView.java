package io.flankwatch.files.table;

import static io.flankwatch.core.BadInputException.quote;

import io.flankwatch.core.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A .lvm file, after National Instruments' "Specification for the LabVIEW Measurement File". Its count of samples is
 * ignored and its unit labels are believed only where they fit, since programs often leave both at their defaults.
 */
final class LabView extends Segments {

    private static final String TIMES = "X_Value";
    private static final String END = "***End_of_Header***";
    private static final Set<String> TAGS = Set.of("Date", "Time", "X0", "Delta_X", "Y_Unit_Label", "X_Dimension");
    private static final Set<String> SEGMENT_OPENERS = Set.of(
            "Channels",
            "Notes",
            "Test_Name",
            "Test_Series",
            "Test_Numbers",
            "UUT_Name",
            "UUT_M/N",
            "UUT_S/N",
            "LabVIEW Measurement");

    private final Map<String, List<String>> tags;
    private final List<String> headings;

    /** The column whose X0 and Delta_X date the rows. */
    private final int lead;

    private final double firstClockSeconds;
    private boolean inHeader;
    private boolean inSpecialBlock;

    private LabView(boolean counted, Map<String, List<String>> tags, List<String> headings, int lead) {
        super(counted, Double.NaN);
        this.tags = tags;
        this.headings = headings;
        this.lead = lead;
        firstClockSeconds = clockSeconds();
        beginSegment();
    }

    static boolean wrote(List<String> lines) {
        return lines.stream().limit(5).anyMatch(line -> line.replace("\"", "").startsWith("LabVIEW Measurement"));
    }

    static Layout layout(List<String> lines, Input input, Consumer<String> notes) {
        char separator = separator(lines);
        Map<String, List<String>> tags = new HashMap<>();
        char decimalMark = 0;
        boolean counted = false;
        for (int row = 0; row < lines.size(); row++) {
            List<String> cells = Layout.split(lines.get(row), separator);
            String tag = cells.isEmpty() ? "" : Numbers.tidy(cells.get(0));
            String value = cells.size() > 1 ? cells.get(1).strip() : "";
            if (tag.equals(TIMES)) {
                try {
                    Layout.requireFewColumns(cells);
                    return new Header(tags, cells, counted)
                            .layout(new Layout.Place(lines, row, separator), decimalMark, input, notes);
                } catch (BadInputException e) {
                    throw Layout.inRow(row, e);
                }
            }
            counted |= tag.equals("X_Columns") && value.equalsIgnoreCase("No");
            if (tag.equals("Decimal_Separator") && (value.equals(".") || value.equals(","))) {
                decimalMark = value.charAt(0);
            }
            if (TAGS.contains(tag)) {
                tags.put(tag, cells);
            }
        }
        throw new BadInputException("row " + lines.size() + ": this LabVIEW file ends before its row of headings, "
                + "which begins with " + TIMES + "; write it again with segment headers");
    }

    /** The character itself is surer than the word for it, which stays when a file is converted. */
    private static char separator(List<String> lines) {
        return lines.stream()
                .map(line -> line.replace("\"", ""))
                .filter(line -> line.matches("(Separator|X_Columns|" + TIMES + ") *[\t,;|].*"))
                .map(line -> line.replaceFirst("\\w+ *", "").charAt(0))
                .findFirst()
                .orElse('\t');
    }

    private record Header(Map<String, List<String>> tags, List<String> headings, boolean counted) {

        Layout layout(Layout.Place place, char decimalMark, Input input, Consumer<String> notes) {
            List<String> units = new ArrayList<>();
            List<String> doubted = new ArrayList<>();
            List<String> names = new ArrayList<>();
            for (int i = 0; i < headings.size(); i++) {
                String heading = unescaped(headings.get(i));
                boolean own = heading.equals(TIMES) || (heading.equals("Comment") && i > 0);
                names.add(own ? "" : heading);
            }
            for (int i = 0; i < names.size(); i++) {
                String label = cell(tags, "Y_Unit_Label", i);
                String meaning = input.map().meaning(names, i).orElse(names.get(i));
                boolean fits = Column.takes(meaning, label);
                units.add(fits ? label : "");
                if (!fits
                        && Heading.of(meaning).unit().isEmpty()
                        && Heading.of(names.get(i)).unit().isEmpty()) {
                    doubted.add(quote(names.get(i)) + " is labelled " + quote(label));
                }
            }
            Map<String, Column> columns = Layout.columns(names, units, input.map());
            if (!doubted.isEmpty()) {
                notes.accept(String.join(", ", doubted) + "; the numbers are taken as they stand, forces as newtons");
            }
            int lead = lead(columns, names);
            if (!counted) {
                int times = IntStream.range(0, lead)
                        .filter(i -> names.get(i).isEmpty())
                        .max()
                        .orElse(0);
                columns.putIfAbsent("time_s", new Column("time_s", times, 1));
            }
            boolean byCount = !columns.containsKey("time_s");
            LabView dialect = new LabView(byCount, tags, headings, lead);
            if (!Double.isNaN(input.rateHz()) && byCount) {
                dialect.begin(0, 1 / input.rateHz(), Double.NaN);
            } else if (byCount && !(number(tags, "Delta_X", lead) > 0)) {
                throw new BadInputException("the file has neither times nor a Delta_X above 0; give --rate");
            }
            return Layout.of(place, place.row() + 1, headings, names, columns, decimalMark, dialect);
        }

        private int lead(Map<String, Column> columns, List<String> names) {
            List<Integer> used = columns.values().stream()
                    .filter(Column::isChannel)
                    .map(Column::index)
                    .toList();
            int lead = used.isEmpty() ? Math.min(1, names.size() - 1) : used.get(0);
            String dimension = cell(tags, "X_Dimension", lead);
            if (!dimension.isEmpty() && !dimension.toLowerCase(Locale.ROOT).startsWith("time")) {
                throw new BadInputException("its rows go by " + quote(dimension) + ", not by time");
            }
            boolean oneClock =
                    !counted && headings.stream().filter(TIMES::equals).count() == 1;
            for (int other : used) {
                double ratio = number(tags, "Delta_X", other) / number(tags, "Delta_X", lead);
                if (!oneClock && Math.abs(ratio - 1) > 1e-3) {
                    throw new BadInputException(
                            "the columns " + quote(names.get(lead)) + " and " + quote(names.get(other))
                                    + " were sampled at different rates; leave one out with --map HEADING=ignore");
                }
            }
            return lead;
        }
    }

    @Override
    public boolean takesHeader(List<String> cells) {
        String tag = cells.isEmpty() ? "" : cells.get(0);
        if (tag.isEmpty() || (tag.charAt(0) <= '9' && tag.charAt(0) != '*')) {
            // A number ends a header that was cut short, so that no data is passed over.
            inHeader &= inSpecialBlock || tag.isEmpty();
            return inSpecialBlock;
        }
        if (tag.equals("***Start_Special***") || tag.equals("***End_Special***")) {
            inSpecialBlock = tag.contains("Start");
            return true;
        }
        if (inSpecialBlock) {
            return true;
        }
        if (tag.equals(TIMES)) {
            if (!Layout.trimmed(cells).equals(Layout.trimmed(headings))) {
                throw new BadInputException(
                        "this segment has other channels than the first; save it as a file of its own");
            }
            inHeader = false;
            return true;
        }
        inHeader |= SEGMENT_OPENERS.contains(tag);
        if (inHeader && TAGS.contains(tag)) {
            tags.put(tag, cells);
        }
        if (inHeader && tag.equals(END)) {
            beginSegment();
        }
        return inHeader;
    }

    @Override
    public boolean isInstrument() {
        return true;
    }

    private void beginSegment() {
        begin(number(tags, "X0", lead), number(tags, "Delta_X", lead), clockSeconds() - firstClockSeconds);
    }

    private double clockSeconds() {
        String time = cell(tags, "Time", lead).replaceFirst("([.,]\\d{9})\\d+", "$1");
        return ClockTimes.parse(cell(tags, "Date", lead) + " " + time).orElse(Double.NaN);
    }

    private static String cell(Map<String, List<String>> tags, String tag, int column) {
        List<String> cells = tags.getOrDefault(tag, List.of());
        return column > 0 && column < cells.size() ? unescaped(cells.get(column)) : "";
    }

    private static double number(Map<String, List<String>> tags, String tag, int column) {
        return Numbers.eitherMark(cell(tags, tag, column));
    }

    /** The format writes a separator or a line break inside a text as a backslash and two hexadecimal digits. */
    private static String unescaped(String text) {
        return Numbers.tidy(text.replaceAll("(?i)\\\\2C", ",").replaceAll("(?i)\\\\0[9AD]", " "));
    }
}
