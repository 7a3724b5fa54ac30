package io.flankwatch.dashboard;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The way to wear-api. */
@Component
final class Api implements HealthIndicator {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final String base;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(3))
            .build();

    Api(@Value("${flankwatch.api-url}") URI base) {
        this.base = base.toString().replaceFirst("/$", "");
    }

    /** The path begins with a slash and is percent-encoded. */
    HttpRequest.Builder request(String pathAndQuery) {
        return HttpRequest.newBuilder(URI.create(base + pathAndQuery)).timeout(PATIENCE);
    }

    HttpRequest.Builder request(String pathAndQuery, String secret) {
        return request(pathAndQuery).header(HttpHeaders.AUTHORIZATION, "Bearer " + secret);
    }

    static boolean canSend(String secret) {
        return secret.matches("[!-~]{1,4000}");
    }

    Optional<HttpResponse<byte[]>> send(HttpRequest.Builder request) {
        return send(request, HttpResponse.BodyHandlers.ofByteArray());
    }

    /** Empty if the API does not answer. */
    <T> Optional<HttpResponse<T>> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        try {
            return Optional.of(client.send(request.build(), body));
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    int status(HttpRequest.Builder request) {
        return send(request).map(HttpResponse::statusCode).orElse(HttpStatus.SERVICE_UNAVAILABLE.value());
    }

    @Override
    public Health health() {
        return (status(request("/actuator/health/readiness")) == HttpStatus.OK.value() ? Health.up() : Health.down())
                .build();
    }
}
