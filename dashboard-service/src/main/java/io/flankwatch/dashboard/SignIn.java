package io.flankwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A person signs in with name and password, or with an API key alone. Either is exchanged for a session of the API. */
@Controller
class SignIn {
    /** For a token of an OpenID provider, which serves as it is and ends by itself. */
    private static final Duration TOKEN_LIFETIME = Duration.ofHours(12);
    /** A path on this server, so that a link to the sign-in page cannot lead on to another. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?![/\\\\])[!-~]{0,2000}");

    private final Api api;
    private final SessionCookie cookie;

    SignIn(Api api, SessionCookie cookie) {
        this.api = api;
        this.cookie = cookie;
    }

    static String address(String trouble, String next) {
        String query = Stream.of(trouble, next.equals("/") ? "" : "next=" + URLEncoder.encode(next, UTF_8))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? "/sign-in" : "/sign-in?" + query;
    }

    @GetMapping("/sign-in")
    String page(@RequestParam(defaultValue = "/") String next, Model model) {
        model.addAttribute("next", next);
        return "sign-in";
    }

    @PostMapping("/sign-in")
    void signIn(
            @RequestParam(defaultValue = "") String username,
            @RequestParam(defaultValue = "") String key,
            @RequestParam(defaultValue = "/") String next,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String wanted = OWN_PAGE.matcher(next).matches() ? next : "/";
        if (username.isBlank() && !Api.canSend(key.strip())) {
            response.sendRedirect(address("refused", wanted));
            return;
        }
        HttpResponse<byte[]> answer = api.send(opening(username.strip(), key)).orElse(null);
        if (answer == null || answer.statusCode() >= 500) {
            response.sendRedirect(address("away", wanted));
        } else if (answer.statusCode() == HttpStatus.CREATED.value()) {
            JsonNode session = JsonMapper.shared().readTree(answer.body());
            Instant end = Instant.parse(session.path("expiresAt").asString());
            cookie.write(request, response, session.path("secret").asString(), Duration.between(Instant.now(), end));
            response.sendRedirect(wanted);
        } else if (answer.statusCode() == HttpStatus.CONFLICT.value() && SessionCookie.canHold(key.strip())) {
            cookie.write(request, response, key.strip(), TOKEN_LIFETIME);
            response.sendRedirect(wanted);
        } else {
            response.sendRedirect(address("refused", wanted));
        }
    }

    private HttpRequest.Builder opening(String name, String secret) {
        return name.isEmpty()
                ? api.request("/api/v1/key-sessions", secret.strip()).POST(HttpRequest.BodyPublishers.noBody())
                : api.request("/api/v1/sessions")
                        .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(
                                JsonMapper.shared().writeValueAsBytes(Map.of("name", name, "password", secret))));
    }

    @PostMapping("/sign-out")
    void signOut(HttpServletRequest request, HttpServletResponse response) throws IOException {
        cookie.read(request)
                .ifPresent(secret -> api.status(
                        api.request("/api/v1/sessions/current", secret).DELETE()));
        cookie.write(request, response, "", Duration.ZERO);
        response.sendRedirect("/sign-in");
    }
}
