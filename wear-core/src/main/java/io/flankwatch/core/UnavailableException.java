package io.flankwatch.core;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Something that is needed does not answer or will not start. The message is one line that says what to do. */
public class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The innermost message of a failure, which is the one that names the cause. */
    public static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    }
}
