package io.flankwatch.api.web;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Measurement;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Checks what a request says in words and numbers. */
public final class Text {
    private static final int LONGEST = 500;

    private Text() {}

    public static String name(String field, @Nullable String name) {
        return Refusal.checked(() -> Names.require(field, requireNonNullElse(name, "")));
    }

    /** The same, but absent or empty gives empty. */
    public static String nameOrEmpty(String field, @Nullable String name) {
        return name == null || name.isEmpty() ? "" : name(field, name);
    }

    /** One line of free text; absent gives empty. */
    public static String line(String field, @Nullable String text) {
        if (text != null
                && (text.length() > LONGEST
                        || text.codePoints()
                                .anyMatch(c -> Character.isISOControl(c)
                                        || c == 0xFFFE
                                        || c == 0xFFFF
                                        || Character.getType(c) == Character.SURROGATE))) {
            throw Refusal.badRequest(field + " must be one line of up to " + LONGEST + " characters");
        }
        return requireNonNullElse(text, "");
    }

    /** As recordings spell it. */
    public static String material(@Nullable String material) {
        return line("material", material).strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    public static double within(String field, @Nullable Number number, double low, double high) {
        if (number == null || !(number.doubleValue() >= low && number.doubleValue() <= high)) {
            throw Refusal.badRequest(field + " must be a number from " + plain(low) + " to " + plain(high));
        }
        return number.doubleValue();
    }

    public static @Nullable Double limit(@Nullable Double limitMm) {
        return limitMm == null ? null : within("limitMm", limitMm, 0.001, Measurement.LARGEST_MM);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** A file for the caller to keep. */
    public static ResponseEntity<String> download(String name, String type, String content) {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(type + ";charset=UTF-8"))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"")
                .body(content);
    }
}
