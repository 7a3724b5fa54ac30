package io.flankwatch.api.web;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure with an RFC 9457 problem that names the cause. */
@RestControllerAdvice
public class Problems extends ResponseEntityExceptionHandler {
    public static final String DATABASE_AWAY = "the database does not answer; try again";

    private static final String DATABASE_FULL =
            "the database's disk is full, so nothing was stored; make room, and try again";
    /** PostgreSQL's disk_full. */
    private static final String DISK_FULL_STATE = "53100";

    /** What to tell a caller of a failure of the database. */
    static String ofDatabase(RuntimeException e) {
        return isDiskFull(e) ? DATABASE_FULL : DATABASE_AWAY;
    }

    private static boolean isDiskFull(RuntimeException e) {
        return NestedExceptionUtils.getMostSpecificCause(e) instanceof SQLException cause
                && DISK_FULL_STATE.equals(cause.getSQLState());
    }

    /** For filters, which run outside the reach of the handlers below. */
    public static void write(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        Map<String, Object> problem =
                Map.of("title", status.getReasonPhrase(), "status", status.value(), "detail", detail);
        response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(problem));
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return problem(status, describe(e.getCause()));
    }

    private static String describe(@Nullable Throwable cause) {
        if (cause instanceof UnrecognizedPropertyException unknown) {
            return "unknown field " + BadInputException.quote(unknown.getPropertyName()) + "; known are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", "));
        }
        if (cause instanceof MismatchedInputException wrong) {
            return wrong.getPath().isEmpty()
                    ? "the body must be one JSON object"
                    : wrong.getPath().get(0).getPropertyName() + " must be " + expected(wrong.getTargetType());
        }
        return cause == null
                ? "the request has no body"
                : "the body is not valid JSON: "
                        + String.valueOf(NestedExceptionUtils.getMostSpecificCause(cause)
                                        .getMessage())
                                .lines()
                                .findFirst()
                                .orElse("");
    }

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        String value = BadInputException.quote(String.valueOf(e.getValue()));
        return e.getRequiredType() == UUID.class && "id".equals(e.getPropertyName())
                ? problem(HttpStatus.NOT_FOUND, "nothing has the id " + value + "; ids are UUIDs")
                : problem(status, e.getPropertyName() + " must be " + expected(e.getRequiredType()) + ", not " + value);
    }

    private static String expected(@Nullable Class<?> type) {
        if (type != null && type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        return switch (type == null ? "" : type.getSimpleName()) {
            case "Instant" -> "a time with its zone, such as 2030-01-31T14:05:00Z";
            case "Double", "double" -> "a number";
            case "Integer", "int", "Long", "long" -> "a whole number";
            case "Boolean", "boolean" -> "true or false";
            case "UUID" -> "a UUID";
            default -> "text";
        };
    }

    @ExceptionHandler({DataAccessResourceFailureException.class, CannotCreateTransactionException.class})
    ResponseEntity<Object> databaseAway(RuntimeException e) {
        logger.warn("The database failed a request: " + UnavailableException.rootMessage(e));
        return problem(HttpStatus.SERVICE_UNAVAILABLE, ofDatabase(e));
    }

    @ExceptionHandler(InvalidParameterException.class)
    ResponseEntity<Object> badQuery() {
        return problem(HttpStatus.BAD_REQUEST, "the query is not percent-encoded UTF-8");
    }

    /** Two requests wanted the same tools at once, and the database gave this one up. */
    @ExceptionHandler(ConcurrencyFailureException.class)
    ResponseEntity<Object> collision() {
        return problem(HttpStatus.SERVICE_UNAVAILABLE, "another change was in the way; try again");
    }

    @Override
    protected ResponseEntity<Object> handleMethodArgumentNotValid(
            MethodArgumentNotValidException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return e.getFieldErrors().stream()
                .filter(error -> error.contains(TypeMismatchException.class))
                .findFirst()
                .map(error -> problem(
                        status,
                        error.getField() + " must be "
                                + expected(error.unwrap(TypeMismatchException.class)
                                        .getRequiredType())))
                .orElseGet(() -> problem(status, "a parameter is not valid"));
    }

    @ExceptionHandler(RuntimeException.class)
    ResponseEntity<Object> fault(RuntimeException e) {
        // Hibernate has no exception of its own for this.
        if (isDiskFull(e)) {
            return databaseAway(e);
        }
        logger.error("A request failed", e);
        return problem(HttpStatus.INTERNAL_SERVER_ERROR, "the request failed; the service's log has the cause");
    }

    private static ResponseEntity<Object> problem(HttpStatusCode status, String detail) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(ProblemDetail.forStatusAndDetail(status, detail));
    }
}
