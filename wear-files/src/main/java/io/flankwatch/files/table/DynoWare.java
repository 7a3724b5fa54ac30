package io.flankwatch.files.table;

import java.util.List;

/**
 * Kistler DynoWare's text export: lines of {@code Key:,value}, a row of names, a row of units, and data. Each further
 * cycle repeats the last three and begins at zero. The short form begins at {@code Cycle No:}.
 */
final class DynoWare extends Segments {

    private static final String CYCLE = "Cycle No";

    private final double cycleSeconds;
    private int cycles;
    private boolean inHeader;

    DynoWare(boolean counted, double rateHz, List<String> lines) {
        super(counted, 1 / rateHz);
        cycleSeconds = value(lines, "Cycle time [s]");
    }

    static boolean wrote(List<String> lines) {
        String first = lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .replace("\"", "");
        return first.startsWith("DynoWare") || first.startsWith(CYCLE + ":");
    }

    /** NaN if the header has none. */
    static double rateHz(List<String> lines) {
        double rate = value(lines, "Sampling rate [Hz]");
        return rate >= 1e-4 && Double.isFinite(rate) ? rate : Double.NaN;
    }

    private static double value(List<String> lines, String key) {
        return lines.stream()
                .limit(Layout.MOST_TITLE_LINES)
                .map(line -> line.replace("\"", ""))
                .filter(line -> line.startsWith(key + ":") && line.length() < 200)
                .map(line -> line.substring(key.length() + 1).replaceAll("^[\\s,;]+|[\\s,;]+$", ""))
                .mapToDouble(Numbers::eitherMark)
                .findFirst()
                .orElse(Double.NaN);
    }

    @Override
    public boolean takesHeader(List<String> cells) {
        String first = cells.isEmpty() ? "" : cells.get(0);
        if (first.startsWith(CYCLE)) {
            begin(0, Double.NaN, ++cycles * cycleSeconds);
            inHeader = true;
        }
        inHeader = inHeader && !Layout.beginsLikeNumber(first);
        return inHeader;
    }

    @Override
    public boolean isInstrument() {
        return true;
    }
}
