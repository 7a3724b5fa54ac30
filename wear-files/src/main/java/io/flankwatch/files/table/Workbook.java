package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook, whose sheets are read as CSV. */
final class Workbook implements Closeable {

    /** Texts and styles are held in memory, unlike the sheets. */
    private static final long MOST_HELD_BYTES = 20_000_000;

    private static final int MOST_SHEETS_TRIED = 20;

    private final String source;
    private final ReadableWorkbook book;

    private Workbook(String source, ReadableWorkbook book) {
        this.source = source;
        this.book = book;
    }

    static boolean isOne(byte[] bytes) {
        return bytes.length >= 4 && ReadableWorkbook.isOOXMLZipHeader(bytes);
    }

    /** Opens the file, or without one the bytes. */
    static Workbook open(String source, @Nullable Path file, byte[] bytes, long mostUnpackedBytes) {
        ReadingOptions options = new ReadingOptions(true, true);
        try (ZipFile zip = (file == null
                        ? ZipFile.builder().setByteArray(bytes)
                        : ZipFile.builder().setPath(file))
                .get()) {
            requireBounded(source, zip, mostUnpackedBytes);
            return new Workbook(
                    source,
                    file == null
                            ? new ReadableWorkbook(new ByteArrayInputStream(bytes), options)
                            : new ReadableWorkbook(file.toFile(), options));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    /** The sheet at which the workbook opens comes first. */
    List<Supplier<Reader>> sheets() {
        return Stream.concat(book.getActiveSheet().stream(), book.getSheets())
                .distinct()
                .limit(MOST_SHEETS_TRIED)
                .<Supplier<Reader>>map(sheet -> () -> text(sheet))
                .toList();
    }

    private Reader text(Sheet sheet) {
        try {
            return new SheetText(sheet.openStream());
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    static BadInputException damaged(String source, Exception cause) {
        return new BadInputException(source + ": this is no xlsx workbook, or a damaged one; save it as CSV", cause);
    }

    /** The sizes that an archive states may be false, so it is unpacked once to count. */
    private static void requireBounded(String source, ZipFile zip, long mostBytes) throws IOException {
        long left = mostBytes;
        CellCheck cells = new CellCheck(mostBytes);
        byte[] buffer = new byte[1 << 16];
        for (var entry : Collections.list(zip.getEntries())) {
            boolean sheet = entry.getName().contains("worksheets/");
            long allowed = sheet || !entry.getName().endsWith(".xml") ? left : Math.min(left, MOST_HELD_BYTES);
            long size = 0;
            try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                for (int read; (read = in.read(buffer)) >= 0; ) {
                    size += read;
                    if (size > allowed) {
                        throw new BadInputException(source + ": it unpacks to more than the limit of "
                                + (allowed == left ? mostBytes : MOST_HELD_BYTES) + " bytes; save it as CSV");
                    }
                }
            }
            left -= size;
            try (InputStream in = zip.getInputStream(entry)) {
                cells.check(in);
            }
        }
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
