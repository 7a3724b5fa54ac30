package io.flankwatch.api.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.api.audit.Audit;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.Digests;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs each changing request in one transaction with its line in the audit trail and the record of its Idempotency-Key.
 * The answer is held back until that has been committed.
 */
@Component
final class Writes extends OncePerRequestFilter {
    private record Answer(
            String requestSha256, int status, @Nullable String location, String body) {}

    private final JdbcClient db;
    private final TransactionTemplate transaction;
    private final Audit audit;

    Writes(JdbcClient db, TransactionTemplate transaction, Audit audit) {
        this.db = db;
        this.transaction = transaction;
        this.audit = audit;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return Set.of("GET", "HEAD", "OPTIONS").contains(request.getMethod())
                || request.getUserPrincipal() == null
                || request.getServletPath().equals("/api/v1/sessions");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        ContentCachingResponseWrapper held = new ContentCachingResponseWrapper(response);
        try {
            transaction.executeWithoutResult(status -> {
                try {
                    run(request, held, chain);
                } catch (IOException | ServletException e) {
                    throw new IllegalStateException(e);
                }
                if (held.getStatus() >= 300) {
                    status.setRollbackOnly();
                }
            });
        } catch (DataAccessException | TransactionException e) {
            logger.warn("A change was not stored: " + UnavailableException.rootMessage(e));
            held.resetBuffer();
            Problems.write(held, HttpStatus.SERVICE_UNAVAILABLE, Problems.ofDatabase(e));
        }
        held.copyBodyToResponse();
    }

    private void run(HttpServletRequest request, ContentCachingResponseWrapper response, FilterChain chain)
            throws IOException, ServletException {
        String actor = request.getUserPrincipal().getName();
        String action = request.getMethod() + " " + request.getRequestURI();
        byte[] body = BodyLimit.bodyOf(request);
        String key = request.getHeader("Idempotency-Key");
        String keyHash = key == null || key.isBlank() ? null : Digests.sha256(actor + "\n" + action + "\n" + key);
        String shown = withoutSecrets(body);
        // A password must not be left to guess from a fast hash.
        String requestHash = keyHash == null
                ? ""
                : Digests.sha256(request.getQueryString() + "\n"
                        + (shown.isEmpty() ? Base64.getEncoder().encodeToString(body) : shown));
        if (keyHash != null && answeredBefore(keyHash, requestHash, response)) {
            return;
        }
        chain.doFilter(request, response);
        if (response.getStatus() < 300) {
            String location = response.getHeader(HttpHeaders.LOCATION);
            audit.add(
                    actor,
                    action,
                    (shown.isEmpty() && body.length > 0 ? body.length + " bytes" : shown)
                            + (location == null ? "" : " -> " + location));
            if (keyHash != null) {
                db.sql("insert into idempotency values (?, ?, ?, ?, ?)")
                        .params(Arrays.asList(
                                keyHash,
                                requestHash,
                                response.getStatus(),
                                location,
                                withoutSecrets(response.getContentAsByteArray())))
                        .update();
            }
        }
    }

    /** Waits for a request with the same key that is under way. */
    private boolean answeredBefore(String keyHash, String requestHash, HttpServletResponse response)
            throws IOException {
        db.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                .param(keyHash)
                .query()
                .listOfRows();
        Answer first = db.sql("select * from idempotency where key_sha256 = ?")
                .param(keyHash)
                .query(Answer.class)
                .optional()
                .orElse(null);
        if (first == null) {
            return false;
        }
        if (first.requestSha256().equals(requestHash)) {
            response.setStatus(first.status());
            Optional.ofNullable(first.location())
                    .ifPresent(location -> response.setHeader(HttpHeaders.LOCATION, location));
            if (!first.body().isEmpty()) {
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                response.getOutputStream().write(first.body().getBytes(UTF_8));
            }
        } else {
            Problems.write(
                    response, HttpStatus.CONFLICT, "this Idempotency-Key was used for a request with other content");
        }
        return true;
    }

    /** Empty for what is not a JSON object. */
    private static String withoutSecrets(byte[] json) {
        try {
            return JsonMapper.shared().readTree(json) instanceof ObjectNode object
                    ? object.remove(List.of("password", "secret")).toString()
                    : "";
        } catch (JacksonException e) {
            return "";
        }
    }
}
