package io.flankwatch.api.web;

import io.flankwatch.core.BadInputException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** A request that is turned down, with the reason in words. */
public final class Refusal extends ErrorResponseException {
    private static final long serialVersionUID = 1L;

    /** Clocks on a shop floor are not all set. */
    private static final Duration CLOCK_SLACK = Duration.ofMinutes(5);

    private Refusal(HttpStatus status, String detail) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), null);
    }

    public static Refusal of(HttpStatus status, String detail) {
        return new Refusal(status, detail);
    }

    public static <T> T given(String field, @Nullable T value) {
        if (value == null) {
            throw badRequest(field + " must be given");
        }
        return value;
    }

    public static Refusal badRequest(String detail) {
        return new Refusal(HttpStatus.BAD_REQUEST, detail);
    }

    public static Refusal notFound(String detail) {
        return new Refusal(HttpStatus.NOT_FOUND, detail);
    }

    public static Refusal conflict(String detail) {
        return new Refusal(HttpStatus.CONFLICT, detail);
    }

    /** Builds a value from a request, and refuses the request if the value's own checks do. */
    public static <T> T checked(Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException | BadInputException e) {
            throw badRequest(String.valueOf(e.getMessage()));
        }
    }

    /** The time of something that has happened, to the millisecond; now if the request gives none. */
    public static Instant past(String field, @Nullable Instant time, Clock clock) {
        Instant now = clock.instant();
        if (time != null && (time.isAfter(now.plus(CLOCK_SLACK)) || time.getEpochSecond() < 1)) {
            throw badRequest(field + " must not lie in the future or before 1970; it is now " + now);
        }
        return time == null ? now : time.truncatedTo(ChronoUnit.MILLIS);
    }
}
