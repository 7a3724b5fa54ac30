package io.flankwatch.collector.mtconnect;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.collector.driver.Endpoint;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Asks an agent. The status of a reply is left aside, since agents disagree on it: the body says what is wrong. */
final class Agent {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Endpoint endpoint;
    private @Nullable HttpClient client;

    /** An address copied from a browser ends in a request, which is left off. */
    Agent(Endpoint given) {
        endpoint = new Endpoint(
                given.scheme(),
                given.host(),
                given.port(),
                given.path().replaceFirst("/(probe|current|sample|assets?)$", ""));
    }

    String name(String request) {
        return endpoint.url() + "/" + request.split("\\?", 2)[0];
    }

    /** The caller closes them. */
    Documents open(String request) throws IOException, InterruptedException {
        try {
            HttpResponse<Flow.Publisher<List<ByteBuffer>>> response = client().send(
                            HttpRequest.newBuilder(URI.create(endpoint.url().replace(" ", "%20") + "/" + request))
                                    .header("Accept", "application/xml, text/xml, */*")
                                    .timeout(PATIENCE)
                                    .build(),
                            HttpResponse.BodyHandlers.ofPublisher());
            Body body = new Body();
            response.body().subscribe(body);
            String type = response.headers().firstValue("Content-Type").orElse("");
            if (response.statusCode() != 200
                    && response.statusCode() != 400
                    && response.statusCode() != 404
                    && !type.contains("xml")) {
                body.close();
                throw new IOException(
                        "/" + request.split("\\?", 2)[0] + " was answered with HTTP " + response.statusCode());
            }
            return new Documents(body, type);
        } catch (IOException | IllegalArgumentException e) {
            throw endpoint.failed(e);
        }
    }

    String get(String request) throws IOException, InterruptedException {
        try (Documents documents = open(request)) {
            return requireNonNullElse(documents.next(), "");
        }
    }

    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(PATIENCE)
                    .build();
        }
        return client;
    }
}
