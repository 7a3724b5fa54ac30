package io.flankwatch.collector.mtconnect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.files.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The documents of a response: one, or the parts of a stream. */
final class Documents implements AutoCloseable {
    private static final Pattern BOUNDARY = Pattern.compile("(?i)multipart/.*boundary=\"?([^\";\\s]+)");
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length:\\s*(\\d{1,18})\\s*");

    private final InputStream in;
    private final @Nullable String boundary;
    private boolean atBoundary;
    private boolean done;

    /** Any multipart type is a stream: the standard and the reference agent name different ones. */
    Documents(InputStream in, String contentType) {
        this.in = in;
        Matcher named = BOUNDARY.matcher(contentType);
        boundary = named.find() ? named.group(1) : null;
    }

    boolean isStream() {
        return boundary != null;
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        if (boundary == null) {
            byte[] all = done ? null : in.readNBytes(Xml.MOST_BYTES + 1);
            done = true;
            return all == null ? null : text(all);
        }
        String line = atBoundary ? boundary : line();
        while (line != null && !line.contains(boundary)) {
            line = line();
        }
        atBoundary = false;
        long length = -1;
        for (line = line(); line != null && !line.isBlank(); line = line()) {
            Matcher stated = LENGTH.matcher(line);
            length = stated.matches() ? Long.parseLong(stated.group(1)) : length;
        }
        if (line == null) {
            return null;
        }
        if (length < 0) {
            return untilBoundary(boundary);
        }
        requireWithinLimit(length);
        byte[] part = in.readNBytes((int) length);
        return part.length < length ? null : text(part);
    }

    private @Nullable String untilBoundary(String mark) throws IOException {
        StringBuilder part = new StringBuilder();
        for (String line = line(); line != null; line = line()) {
            atBoundary = line.startsWith("--") && line.contains(mark);
            if (atBoundary) {
                return part.toString();
            }
            requireWithinLimit(part.append(line).append('\n').length());
        }
        return null;
    }

    private @Nullable String line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return null;
            }
            line.write(next);
            requireWithinLimit(line.size());
        }
        return line.toString(UTF_8);
    }

    private static String text(byte[] bytes) throws IOException {
        requireWithinLimit(bytes.length);
        return TextFile.decode("the reply", bytes);
    }

    private static void requireWithinLimit(long bytes) throws IOException {
        if (bytes > Xml.MOST_BYTES) {
            throw new IOException("a reply is longer than the limit of " + (Xml.MOST_BYTES >> 20) + " MB");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
