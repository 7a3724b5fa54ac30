package io.flankwatch.files;

import io.flankwatch.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens a text file: plain or gzipped; UTF-8, UTF-16, UTF-32 or the Western Windows code page. */
public final class TextFile {

    private static final int SNIFF_BYTES = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextFile() {}

    public static BufferedReader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, not a file");
        }
        // The channel behind Files.newInputStream cannot tell how much a pipe holds, and fails when asked.
        return open(
                file.toString(),
                Files.exists(file) && !Files.isRegularFile(file)
                        ? new FileInputStream(file.toFile())
                        : Files.newInputStream(file));
    }

    /** The source is what messages call it. Closing the reader closes the stream. */
    public static BufferedReader open(String source, InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes, SNIFF_BYTES);
        try {
            if (startsWith(peek(in, 2), 0x1F, 0x8B)) {
                in = new BufferedInputStream(new Unzipped(in), SNIFF_BYTES);
            }
            BufferedReader reader =
                    new BufferedReader(new InputStreamReader(in, charset(source, peek(in, SNIFF_BYTES))));
            do {
                reader.mark(1);
            } while (reader.read() == '\uFEFF');
            reader.reset();
            return reader;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Reads a small file whole. */
    public static String read(Path file, int mostCharacters) {
        try (BufferedReader reader = open(file)) {
            String text = readUpTo(reader, mostCharacters + 1);
            if (text.length() > mostCharacters) {
                throw new BadInputException(file + ": longer than the limit of " + mostCharacters + " characters");
            }
            return text;
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    /** Decodes the bytes of a text file that is not gzipped. The source is what messages call it. */
    public static String decode(String source, byte[] bytes) {
        Charset charset = charset(source, Arrays.copyOf(bytes, Math.min(bytes.length, SNIFF_BYTES)));
        return new String(bytes, charset).replaceFirst("^\uFEFF+", "");
    }

    public static String readUpTo(Reader reader, int characters) throws IOException {
        char[] buffer = new char[characters];
        int length = 0;
        for (int read = 0; read >= 0 && length < characters; length += Math.max(read, 0)) {
            read = reader.read(buffer, length, characters - length);
        }
        return new String(buffer, 0, length);
    }

    /** Finds the usual reasons why a file cannot be written, before the work that is to fill it. */
    public static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, not a file");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new BadInputException(file + ": its folder does not exist");
        }
    }

    /** Writes UTF-8 so that a crash leaves the old file or the new one, never a part. */
    public static void write(Path file, String text) {
        requireWritable(file);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                // Renaming would replace a link or a device instead of writing through it.
                Files.writeString(file, text);
                return;
            }
            Path draft = file.resolveSibling(
                    "." + file.getFileName() + "." + ProcessHandle.current().pid());
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    /** Puts a failure to read or write in a user's words. */
    public static BadInputException unusable(Path file, IOException cause) {
        return unusable(file.toString(), cause);
    }

    public static BadInputException unusable(String file, IOException cause) {
        String why = cause instanceof NoSuchFileException
                ? "no such file or folder"
                : cause instanceof AccessDeniedException
                        ? "permission denied"
                        : cause instanceof ZipException || cause instanceof EOFException
                                ? "the gzip data is damaged"
                                : String.valueOf(cause.getMessage());
        return new BadInputException(file + ": " + why, cause);
    }

    private static Charset charset(String file, byte[] head) {
        if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(file + ": this is a workbook or a zip archive; save it as CSV");
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (startsWith(head, 0xFF, 0xFE) || (zeros[1] > head.length / 4 && zeros[0] < head.length / 20)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xFE, 0xFF) || (zeros[0] > head.length / 4 && zeros[1] < head.length / 20)) {
            return StandardCharsets.UTF_16BE;
        }
        if (IntStream.range(0, Math.min(head.length, 256)).anyMatch(i -> head[i] == 0)) {
            throw new BadInputException(file + ": this is not a text file");
        }
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SNIFF_BYTES)
                .isError();
        return utf8 ? StandardCharsets.UTF_8 : WINDOWS;
    }

    private static byte[] peek(InputStream in, int bytes) throws IOException {
        in.mark(bytes);
        byte[] head = in.readNBytes(bytes);
        in.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, int... prefix) {
        return head.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (head[i] & 0xFF) == prefix[i]);
    }

    /** Gives what a truncated archive holds, and then an unfinished line, so that the reader knows of the loss. */
    private static final class Unzipped extends GZIPInputStream {
        private boolean truncated;

        Unzipped(InputStream in) throws IOException {
            super(in, SNIFF_BYTES);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (truncated) {
                return -1;
            }
            try {
                return super.read(buffer, offset, length);
            } catch (EOFException e) {
                truncated = true;
                buffer[offset] = '~';
                return 1;
            }
        }
    }
}
