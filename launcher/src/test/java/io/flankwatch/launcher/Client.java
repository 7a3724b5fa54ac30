package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls a service with one Authorization header. */
record Client(String url, String authorization, HttpClient http) {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    Client(String url, String authorization) {
        this(url, authorization, HTTP);
    }

    /** Trusts the authority in this file, and no other. */
    Client trusting(Path authority) throws IOException {
        PemSslStoreDetails trusted = PemSslStoreDetails.forCertificates(Files.readString(authority));
        SSLContext tls = SslBundle.of(new PemSslStoreBundle(null, trusted)).createSslContext();
        return new Client(
                url, authorization, HttpClient.newBuilder().sslContext(tls).build());
    }

    record Answer(int status, String type, String body) {
        JsonNode json() {
            assertThat(status).as(body).isBetween(200, 299);
            return JsonMapper.shared().readTree(body);
        }

        void isProblem(int expected, String cause) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(type).startsWith("application/problem+json");
            assertThat(JsonMapper.shared().readTree(body).path("detail").asString())
                    .contains(cause);
        }
    }

    static Client basic(String url, String password) {
        return new Client(url, "Basic " + Base64.getEncoder().encodeToString(("metrics:" + password).getBytes(UTF_8)));
    }

    /** Single quotes in a JSON body stand for double ones. A service that does not answer gives status 0. */
    Answer send(String method, String path, String body, String... headers) {
        return send(method, path, (body.startsWith("{") ? body.replace('\'', '"') : body).getBytes(UTF_8), headers);
    }

    Answer send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofSeconds(30))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Authorization", authorization)
                .header("Content-Type", "application/json");
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> response == null
                        ? new Answer(0, "", failure.toString())
                        : new Answer(
                                response.statusCode(),
                                response.headers().firstValue("Content-Type").orElse(""),
                                response.body()))
                .join();
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    List<JsonNode> items(String path) {
        return get(path).json().get("items").valueStream().toList();
    }

    JsonNode awaitJson(String path, Predicate<JsonNode> condition) {
        return await().atMost(Program.PATIENCE)
                .until(() -> get(path), answer -> answer.status() == 200 && condition.test(answer.json()))
                .json();
    }

    /** Waits until a tool has the wear that a replay ended with. */
    JsonNode awaitWear(String tool, Outcome replay) {
        double wearMm = replay.succeeded().last("wear_mm");
        double seconds = replay.last("cutting_time_s");
        return awaitJson(
                tool,
                json -> Math.abs(json.path("wearMm").asDouble(-1) - wearMm) < 1e-5
                        && Math.abs(json.path("cuttingSeconds").asDouble() - seconds) < 0.01);
    }
}
