package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A table that is yet to be read: where it is, what messages call it, and what the user has said of its columns. */
public final class Input {

    private static final double FASTEST_HZ = 2e6;

    /** How far a file may unpack: in lines, as text and as the XML of a workbook. */
    record Limits(long lines, long characters, long workbookBytes) {
        static final Limits OWN_FILE = new Limits(Long.MAX_VALUE, Long.MAX_VALUE, 4_000_000_000L);
        static final Limits UPLOAD = new Limits(5_000_000, 250_000_000, 60_000_000);
        static final Limits LIST = new Limits(2_000_000, 20_000_000, 20_000_000);
    }

    private final String name;
    private final @Nullable Path file;
    private final @Nullable InputStream stream;
    private final byte[] bytes;
    private final Limits limits;
    private final ColumnMap map;
    private final double rateHz;

    private Input(
            String name,
            @Nullable Path file,
            @Nullable InputStream stream,
            byte[] bytes,
            Limits limits,
            ColumnMap map,
            double rateHz) {
        this.name = name;
        this.file = file;
        this.stream = stream;
        this.bytes = bytes;
        this.limits = limits;
        this.map = map;
        this.rateHz = rateHz;
    }

    public static Input of(Path file) {
        return new Input(file.toString(), file, null, new byte[0], Limits.OWN_FILE, ColumnMap.NONE, Double.NaN);
    }

    /** A file that someone sent. It is refused once it unpacks to more than 5 million lines or 250 million characters. */
    public static Input upload(String name, byte[] bytes) {
        return new Input(name, null, null, bytes, Limits.UPLOAD, ColumnMap.NONE, Double.NaN);
    }

    /** The same, for one that was put on disk. Messages do not show the path. */
    public static Input upload(String name, Path stored) {
        return new Input(name, stored, null, new byte[0], Limits.UPLOAD, ColumnMap.NONE, Double.NaN);
    }

    /** A small list that someone sent, which must end in a whole row. */
    public static Input list(String name, byte[] bytes) {
        return new Input(name, null, null, bytes, Limits.LIST, ColumnMap.NONE, Double.NaN);
    }

    public Input with(ColumnMap columns) {
        return new Input(name, file, stream, bytes, limits, columns, rateHz);
    }

    /** Gives the rows in a second, for a file that has no times. Null says nothing. */
    public Input atRate(@Nullable Double hertz) {
        if (hertz != null && !(hertz >= 1e-4 && hertz <= FASTEST_HZ)) {
            throw new BadInputException("the rate must be from 0.0001 to 2000000 Hz");
        }
        return new Input(name, file, stream, bytes, limits, map, hertz == null ? Double.NaN : hertz);
    }

    /** Takes its text from this stream, once. */
    public Input from(InputStream text) {
        return new Input(name, null, text, new byte[0], limits, map, rateHz);
    }

    /** False for a workbook or a gzipped file, which cannot be read while it is written, and for one that cannot be opened. */
    public boolean isPlainText() {
        try (InputStream in = file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file)) {
            byte[] head = in.readNBytes(4);
            return head.length == 4 && head[0] != 0x1F && !Workbook.isOne(head);
        } catch (IOException e) {
            return false;
        }
    }

    public String name() {
        return name;
    }

    ColumnMap map() {
        return map;
    }

    double rateHz() {
        return rateHz;
    }

    Limits limits() {
        return limits;
    }

    /** A pipe can be read only once, and is taken as text. */
    boolean isWorkbook() throws IOException {
        if (file == null || !Files.isRegularFile(file)) {
            return Workbook.isOne(bytes);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Workbook.isOne(in.readNBytes(4));
        }
    }

    Workbook workbook() {
        return Workbook.open(name, file, bytes, limits.workbookBytes());
    }

    BufferedReader text() throws IOException {
        return file == null
                ? TextFile.open(name, stream == null ? new ByteArrayInputStream(bytes) : stream)
                : Files.isRegularFile(file) ? TextFile.open(name, Files.newInputStream(file)) : TextFile.open(file);
    }

    @Override
    public String toString() {
        return name;
    }
}
