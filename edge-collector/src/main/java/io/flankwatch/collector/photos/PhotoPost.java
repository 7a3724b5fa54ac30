package io.flankwatch.collector.photos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.core.Names;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The way to the API for one machine's photos. */
final class PhotoPost {
    enum Fate {
        TAKEN,
        /** The file itself will never do. */
        REJECTED,
        /** The API may yet hear of the tool. */
        NO_TOOL,
        /** The API is away, or is not set up for this collector. Every photo would fare alike. */
        WAITING
    }

    record Answer(Fate fate, String detail) {}

    private static final int LONGEST_ANSWER = 1 << 20;

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final Endpoint api;
    private final String key;
    private final String query;

    PhotoPost(Settings in, Context context) {
        api = Endpoint.url(in, "api", Map.of("http", 80, "https", 443));
        if (api.host().contains("_")) {
            throw in.mistake("api", "the API's host name cannot hold an underscore; give its address");
        }
        key = requireNonNullElse(context.secret(in, "key"), "").strip();
        if (!key.matches("[!-~]+")) {
            throw in.mistake("api", "photos needs an operator's API key, as key_file, key_env or key");
        }
        query = "?machine=" + encoded(context.machine())
                + (in.has("camera") ? "&camera=" + encoded(Names.require("camera", in.text("camera"))) : "");
    }

    /** The API takes the same file for the same tool once, so a repeat does no harm. */
    Answer send(Path file, String station, Instant takenAt) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(
                        api.url() + "/api/v1/photos" + query + "&station=" + encoded(station) + "&takenAt=" + takenAt))
                .timeout(Duration.ofMinutes(2))
                .header("Authorization", "Bearer " + key)
                .header("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofFile(file))
                .build();
        try {
            HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = response.body()) {
                return answer(response.statusCode(), JsonMapper.shared().readTree(body.readNBytes(LONGEST_ANSWER)));
            }
        } catch (JacksonException e) {
            return new Answer(Fate.WAITING, api.url() + " does not answer as the API does");
        } catch (IOException e) {
            return new Answer(Fate.WAITING, String.valueOf(api.failed(e).getMessage()));
        }
    }

    private static Answer answer(int status, JsonNode body) {
        String detail = body.path("detail").asString("the API answered " + status);
        return switch (status) {
            case 201 -> new Answer(Fate.TAKEN, body.path("reason").asString(""));
            case 400, 413 -> new Answer(Fate.REJECTED, detail);
            case 409 -> new Answer(Fate.NO_TOOL, detail);
            default -> new Answer(Fate.WAITING, detail);
        };
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
