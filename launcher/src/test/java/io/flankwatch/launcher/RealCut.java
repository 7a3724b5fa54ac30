package io.flankwatch.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The real turning cut, into which faults are laid. */
final class RealCut {
    /** The edge cuts steadily between these times. */
    static final double FROM_SECONDS = 1.5;

    static final double TO_SECONDS = 4.8;

    final Path file = Needs.dataSet("instrument-files").resolve("turning-cut.lvm");
    private final List<String> header;
    private final List<String> lines;
    private final List<double[]> rows;
    private final double[] idle = new double[4];

    RealCut() throws IOException {
        List<String> all = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        int first = 1
                + IntStream.range(0, all.size())
                        .filter(i -> all.get(i).startsWith("X_Value"))
                        .findFirst()
                        .orElseThrow();
        header = all.subList(0, first);
        lines = all.subList(first, all.size());
        rows = lines.stream()
                .map(line -> Stream.of(line.strip().split("\t"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Arrays.setAll(
                idle,
                c -> rows.stream()
                        .limit(5000)
                        .mapToDouble(row -> row[c])
                        .average()
                        .orElseThrow());
    }

    /**
     * Writes it up to {@code lasting} seconds after a fault, from which on the forces above idle are multiplied.
     *
     * @param share by the time since the fault began
     */
    Path with(double faultSeconds, double lasting, DoubleUnaryOperator share, Path to) throws IOException {
        List<String> out = new ArrayList<>(header);
        for (int i = 0; i < rows.size() && rows.get(i)[0] < faultSeconds + lasting; i++) {
            double[] row = rows.get(i);
            if (row[0] < faultSeconds) {
                out.add(lines.get(i));
                continue;
            }
            StringBuilder line = new StringBuilder().append(row[0]);
            for (int c = 1; c <= 3; c++) {
                line.append('\t')
                        .append((float) (idle[c] + (row[c] - idle[c]) * share.applyAsDouble(row[0] - faultSeconds)));
            }
            out.add(line.append('\t').append((float) row[4]).toString());
        }
        return Files.write(to, out, StandardCharsets.ISO_8859_1);
    }
}
