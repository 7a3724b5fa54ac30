package io.flankwatch.files.recording;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Column;
import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.Input;
import io.flankwatch.files.table.SheetTimes;
import io.flankwatch.files.table.Table;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A shop's list of readings from many tools, as CSV or xlsx. */
public final class MeasurementSheet {
    public static final int MOST_ROWS = 5000;

    /** Either the tool is given, or machine and station. What is not given is empty, or null. */
    public record Row(
            String tool,
            String machine,
            String station,
            Instant measuredAt,
            double wearMm,
            @Nullable Double sigmaMm) {}

    private MeasurementSheet() {}

    /** Hands on each row that has a wear. One that cannot be read, or that the taker refuses by an IllegalArgumentException, goes to the findings. */
    public static void read(byte[] bytes, SheetTimes times, Findings findings, Consumer<Row> taker) {
        read(bytes, ColumnMap.NONE, times, findings, taker);
    }

    /** The same, with the user's word on its columns. */
    public static void read(byte[] bytes, ColumnMap map, SheetTimes times, Findings findings, Consumer<Row> taker) {
        try (Table table = Table.open(Input.list("the sheet", bytes).with(map), findings)) {
            Column wear = table.column("wear_mm");
            if (wear == null
                    || (table.column("tool") == null
                            && (table.column("machine") == null || table.column("station") == null))) {
                throw new BadInputException(
                        "the sheet needs columns for the time, the wear, and machine and station or else the tool's id"
                                + (table.unusedHeadings().isEmpty()
                                        ? ""
                                        : "; say which of " + table.unusedHeadings()
                                                + " is what, such as --map HEADING=wear_mm"));
            }
            AtomicInteger rows = new AtomicInteger();
            AtomicInteger blank = new AtomicInteger();
            while (table.next(() -> {
                if (rows.incrementAndGet() > MOST_ROWS) {
                    throw new BadInputException(table.place() + ": more than the limit of " + MOST_ROWS + " readings");
                }
                row(table, wear, times).ifPresentOrElse(taker, blank::incrementAndGet);
            })) {}
            if (blank.get() > 0) {
                findings.note("rows with no wear were skipped: " + blank);
            }
        }
    }

    private static Optional<Row> row(Table table, Column wear, SheetTimes times) {
        if (table.text(wear).isEmpty()) {
            return Optional.empty();
        }
        double wearMm = table.number(wear);
        if (!(wearMm >= 0 && wearMm <= Measurement.LARGEST_MM)) {
            throw table.refuse(wear, "a wear of 0 to 5 mm (for micrometres, head the column wear_um)");
        }
        double sigmaMm = table.number(table.column("sigma_mm"));
        return Optional.of(new Row(
                text(table, "tool"),
                text(table, "machine"),
                text(table, "station"),
                times.parse((text(table, "date") + " " + text(table, "time_s")).strip()),
                Math.rint(wearMm * 1e9) / 1e9,
                Double.isNaN(sigmaMm) ? null : sigmaMm));
    }

    private static String text(Table table, String name) {
        Column column = table.column(name);
        return column == null ? "" : Normalizer.normalize(table.text(column), Normalizer.Form.NFC);
    }
}
