package io.flankwatch.dashboard;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Passes the pages' calls on to the API, with the key of the session. */
@RestController
class ApiRelay {
    private static final int MOST_BYTES = 200_000;

    private final Api api;

    ApiRelay(Api api) {
        this.api = api;
    }

    @RequestMapping("/api/v1/**")
    ResponseEntity<?> relay(HttpServletRequest request, Authentication session) throws IOException {
        byte[] body = request.getInputStream().readNBytes(MOST_BYTES + 1);
        if (body.length > MOST_BYTES) {
            return problem(HttpStatus.CONTENT_TOO_LARGE, "a body may have up to " + MOST_BYTES + " bytes");
        }
        String path = request.getRequestURI().substring(request.getContextPath().length());
        HttpRequest.Builder call;
        try {
            call = api.request(request.getQueryString() == null ? path : path + "?" + request.getQueryString())
                    .method(request.getMethod(), HttpRequest.BodyPublishers.ofByteArray(body))

                    // Not an endless stream of events, since the answer is read whole.
                    .header(HttpHeaders.ACCEPT, "application/*, text/csv, text/calendar")
                    .header(HttpHeaders.AUTHORIZATION, "Bearer " + session.getCredentials());
            for (String name : List.of(HttpHeaders.CONTENT_TYPE, "Idempotency-Key")) {
                if (request.getHeader(name) != null) {
                    call.header(name, request.getHeader(name));
                }
            }
        } catch (IllegalArgumentException e) {
            return problem(
                    HttpStatus.BAD_REQUEST, "the address or a header holds characters that the API does not take");
        }
        HttpResponse<byte[]> answer = api.send(call).orElse(null);
        if (answer == null) {
            return problem(HttpStatus.BAD_GATEWAY, "the API does not answer");
        }
        ResponseEntity.BodyBuilder reply = ResponseEntity.status(answer.statusCode());
        answer.headers()
                .firstValue(HttpHeaders.CONTENT_TYPE)
                .map(MediaType::parseMediaType)
                .ifPresent(reply::contentType);
        return reply.body(answer.body());
    }

    private static ResponseEntity<?> problem(HttpStatus status, String detail) {
        return ResponseEntity.status(status).body(ProblemDetail.forStatusAndDetail(status, detail));
    }
}
