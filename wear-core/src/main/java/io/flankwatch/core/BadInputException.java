package io.flankwatch.core;

/** A mistake in what a user supplied. The message is one line that names the place and the cause. */
public class BadInputException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Quotes a user's text for a message: on one line, without control characters, and cut short if long. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + '"';
    }
}
