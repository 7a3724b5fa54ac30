package io.flankwatch.launcher.standalone;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The demo sets its plant up through the public API, as an administrator would. */
record DemoApi(String url, String key) {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    /** A missing node if the API does not answer. */
    JsonNode items(String route) {
        return send(request(route))
                .map(body -> JsonMapper.shared().readTree(body).path("items"))
                .orElseGet(JsonMapper.shared()::missingNode);
    }

    /** False if it was not stored. */
    boolean put(String route, Map<String, ?> body) {
        return send(request(route)
                        .header("Content-Type", "application/json")
                        .PUT(HttpRequest.BodyPublishers.ofString(
                                JsonMapper.shared().writeValueAsString(body))))
                .isPresent();
    }

    /** False if it was not stored. */
    boolean post(String route, byte[] file) {
        return send(request(route).POST(HttpRequest.BodyPublishers.ofByteArray(file)))
                .isPresent();
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1" + route.replace(" ", "%20")))
                .header("Authorization", "Bearer " + key);
    }

    private static Optional<String> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .handle((answer, failure) -> Optional.ofNullable(answer)
                        .filter(any -> any.statusCode() < 300)
                        .map(HttpResponse::body))
                .join();
    }
}
