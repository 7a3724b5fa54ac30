package io.flankwatch.api.web;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a list that is ordered by time and then by id. */
public record Cursor(Instant time, UUID id) {
    public static final Cursor FIRST = new Cursor(Instant.EPOCH, new UUID(0, 0));
    public static final Cursor LAST = new Cursor(Instant.parse("9999-01-01T00:00:00Z"), new UUID(0, 0));

    public static Cursor parse(@Nullable String text, Cursor otherwise) {
        if (text == null || text.isEmpty()) {
            return otherwise;
        }
        Matcher parts = Pattern.compile("(\\d{1,13})_([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})")
                .matcher(text);
        if (!parts.matches()) {
            throw Refusal.badRequest("cursor must be the value of next in an earlier answer");
        }
        return new Cursor(Instant.ofEpochMilli(Long.parseLong(parts.group(1))), UUID.fromString(parts.group(2)));
    }

    public OffsetDateTime sqlTime() {
        return time.atOffset(ZoneOffset.UTC);
    }

    public String text() {
        return time.toEpochMilli() + "_" + id;
    }
}
