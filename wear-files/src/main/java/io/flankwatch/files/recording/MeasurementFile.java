package io.flankwatch.files.recording;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Column;
import io.flankwatch.files.table.Input;
import io.flankwatch.files.table.Table;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a list of wear readings, such as a life's wear.csv. */
public final class MeasurementFile {

    private static final int MOST_ROWS = 100_000;

    private MeasurementFile() {}

    /** Reads the readings that go with a recording, on that recording's clock. A row with no wear is no reading. */
    public static List<Measurement> read(Path file, Path recording, Findings findings) {
        return read(Input.of(file), Input.of(recording), findings);
    }

    public static List<Measurement> read(Input file, Input recording, Findings findings) {
        try (Table table = Table.open(file, findings)) {
            Column wear = table.column("wear_mm");
            if (wear == null) {
                throw new BadInputException(
                        file + ": the headings have no wear_mm; name that column with --map HEADING=wear_mm");
            }
            countDatesLike(recording, table);
            double origin = table.originSeconds();
            Set<Measurement> read = new LinkedHashSet<>();
            while (table.next(() -> row(table, wear).ifPresent(read::add))) {
                if (Double.isNaN(origin) && !Double.isNaN(table.originSeconds())) {
                    throw new BadInputException(
                            table.place() + ": the time is a date, but the recording counts seconds");
                }
                if (read.size() > MOST_ROWS) {
                    throw new BadInputException(table.place() + ": more than the limit of " + MOST_ROWS + " readings");
                }
            }
            if (read.isEmpty()) {
                findings.note(file + ": it holds no wear reading");
            }
            return read.stream()
                    .sorted(Comparator.comparingLong(Measurement::timeMs).thenComparing(Measurement::id))
                    .toList();
        }
    }

    private static Optional<Measurement> row(Table table, Column wear) {
        long timeMs = Math.round(1000 * table.seconds());
        double wearMm = table.number(wear);
        if (Double.isNaN(wearMm)) {
            return Optional.empty();
        }
        if (wearMm > Measurement.LARGEST_MM) {
            throw table.refuse(wear, "a wear of 0 to 5 mm (for micrometres, head the column wear_um)");
        }
        // Named by its content, so that the order of the rows does not matter and a row written twice counts once.
        return Optional.of(new Measurement(
                timeMs + "/" + wearMm,
                timeMs,
                wearMm,
                table.number(table.column("sigma_mm")),
                table.number(table.column("cutting_time_s"))));
    }

    private static void countDatesLike(Input file, Table table) {
        try (Recording recording = Recording.open(file, new Findings(remark -> {}))) {
            recording.read(new Sample(recording.channels().size()));
            table.countDatesLike(recording.table());
        }
    }
}
