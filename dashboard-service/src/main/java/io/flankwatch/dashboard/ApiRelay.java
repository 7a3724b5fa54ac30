package io.flankwatch.dashboard;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Passes the pages' calls on to the API with the session's secret, and the answers back. Neither is held in memory. */
@RestController
class ApiRelay {
    /** The API has lower limits of its own for each route. */
    private static final long MOST_BYTES = 64_000_000;
    /** An upload may be worked on for a while. */
    private static final Duration CHANGE_PATIENCE = Duration.ofMinutes(3);

    private static final List<String> ASKED = List.of(
            HttpHeaders.CONTENT_TYPE, HttpHeaders.ACCEPT_ENCODING, HttpHeaders.IF_NONE_MATCH, "Idempotency-Key");
    private static final List<String> ANSWERED = List.of(
            HttpHeaders.CONTENT_TYPE,
            HttpHeaders.CONTENT_ENCODING,
            HttpHeaders.CONTENT_DISPOSITION,
            HttpHeaders.CACHE_CONTROL,
            HttpHeaders.ETAG,
            HttpHeaders.RETRY_AFTER);

    private final Api api;
    private final SessionCookie cookie;

    ApiRelay(Api api, SessionCookie cookie) {
        this.api = api;
        this.cookie = cookie;
    }

    @RequestMapping("/api/v1/**")
    @Nullable
    ResponseEntity<ProblemDetail> relay(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (request.getContentLengthLong() > MOST_BYTES) {
            return problem(HttpStatus.CONTENT_TOO_LARGE, "the file is larger than any that the API takes");
        }
        HttpRequest.Builder call;
        try {
            call = call(request);
        } catch (IllegalArgumentException e) {
            return problem(
                    HttpStatus.BAD_REQUEST, "the address or a header holds characters that the API does not take");
        }
        HttpResponse<InputStream> answer =
                api.send(call, HttpResponse.BodyHandlers.ofInputStream()).orElse(null);
        if (answer == null) {
            return problem(HttpStatus.BAD_GATEWAY, "the API does not answer");
        }
        try (InputStream body = answer.body()) {
            response.setStatus(answer.statusCode());
            ANSWERED.forEach(
                    name -> answer.headers().firstValue(name).ifPresent(value -> response.setHeader(name, value)));
            body.transferTo(response.getOutputStream());
        }
        return null;
    }

    private HttpRequest.Builder call(HttpServletRequest request) throws IOException {
        String path = request.getRequestURI().substring(request.getContextPath().length());
        String query = request.getQueryString();
        InputStream body = request.getInputStream();
        boolean hasBody =
                request.getContentLengthLong() > 0 || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
        HttpRequest.Builder call = api.request(
                        query == null ? path : path + "?" + query,
                        cookie.read(request).orElseThrow())
                .method(
                        request.getMethod(),
                        hasBody
                                ? HttpRequest.BodyPublishers.ofInputStream(() -> body)
                                : HttpRequest.BodyPublishers.noBody())
                // Not an endless stream of events, which would hold a thread here.
                .header(HttpHeaders.ACCEPT, "application/*, image/*, text/csv, text/calendar");
        ASKED.stream()
                .filter(name -> request.getHeader(name) != null)
                .forEach(name -> call.header(name, request.getHeader(name)));
        return request.getMethod().equals("GET") ? call : call.timeout(CHANGE_PATIENCE);
    }

    private static ResponseEntity<ProblemDetail> problem(HttpStatus status, String detail) {
        return ResponseEntity.status(status).body(ProblemDetail.forStatusAndDetail(status, detail));
    }
}
