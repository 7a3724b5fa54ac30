package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Roles, limits, the audit trail, and being told. One server on loopback is both the OpenID provider and the webhooks' receiver. */
class AccessAndEventsIT {
    private static final List<String> ROLES = List.of("VIEWER", "OPERATOR", "ADMIN");

    @TempDir
    static Path folder;

    private record Received(Map<String, List<String>> headers, String body) {}

    private static final List<Received> RECEIVED = new CopyOnWriteArrayList<>();
    private static volatile int receiverStatus = 204;
    private static HttpServer neighbour;
    private static String neighbourUrl;
    private static RSAKey signingKey;
    private static Served system;
    private static Client admin;

    @BeforeAll
    static void serve() throws Exception {
        signingKey = new RSAKeyGenerator(2048).keyID("1").generate();
        neighbour = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String host = "127.0.0.1:" + neighbour.getAddress().getPort();
        neighbourUrl = "http://" + host;
        neighbour.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            if (path.equals("/hook")) {
                Map<String, List<String>> headers = new HashMap<>();
                exchange.getRequestHeaders()
                        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
                RECEIVED.add(new Received(
                        headers, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
                exchange.sendResponseHeaders(receiverStatus, -1);
            } else {
                String json = path.equals("/keys")
                        ? new JWKSet(signingKey).toString()
                        : "{\"issuer\":\"" + neighbourUrl + "\",\"jwks_uri\":\"" + neighbourUrl + "/keys\"}";
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(json.getBytes(UTF_8));
            }
            exchange.close();
        });
        neighbour.start();
        system = new Served(
                folder,
                "serve",
                Map.of(
                        "FLANKWATCH_WEBHOOKS_ALLOWEDHOSTS",
                        host,
                        "FLANKWATCH_OIDC_ISSUER",
                        neighbourUrl,
                        "FLANKWATCH_LIMITS_REQUESTSPERSECOND",
                        "30"));
        admin = system.api;
    }

    @AfterAll
    static void stop() throws IOException {
        neighbour.stop(0);
        system.close();
    }

    private static Client with(String secret) {
        return new Client(admin.url(), "Bearer " + secret);
    }

    private static JsonNode key(String role) {
        return admin.send("POST", "/api/v1/keys", "{'name':'test','role':'" + role + "'}")
                .json();
    }

    private static void mount(String machine) {
        admin.send("POST", "/api/v1/tools", "{'machine':'" + machine + "','station':'1'}")
                .json();
    }

    @Test
    void aSessionFromAKeyHasItsRightsAndEndsWithIt() {
        JsonNode key = key("VIEWER");
        Client session = with(with(key.get("secret").asString())
                .send("POST", "/api/v1/key-sessions", "")
                .json()
                .get("secret")
                .asString());

        assertThat(session.get("/api/v1/fleet").status()).isEqualTo(200);
        assertThat(session.send("POST", "/api/v1/tools", "{}").status()).isEqualTo(403);
        assertThat(session.send("POST", "/api/v1/key-sessions", "").status())
                .as("a session that would renew itself")
                .isEqualTo(409);

        admin.send("DELETE", "/api/v1/keys/" + key.get("id").asString(), "");
        assertThat(session.get("/api/v1/fleet").status()).isEqualTo(401);
    }

    @Test
    void everyRouteTakesItsRolesAndNoOthers() {
        Set<String> forOperators = Set.of(
                "mount",
                "change",
                "index",
                "unmount",
                "move",
                "retire",
                "measure",
                "withdraw",
                "importMeasurements",
                "photograph",
                "photographStation",
                "previewPhoto",
                "confirmPhoto",
                "discardPhoto",
                "correctPhoto",
                "maskPhoto",
                "unmaskPhoto",
                "deletePhoto",
                "teachCamera",
                "acknowledge",
                "replay",
                "dismiss");
        Set<String> readByAdmins =
                Set.of("users", "keys", "audit", "webhooks", "deliveries", "deadLetters", "deadLetterValue");
        List<Client> callers = Stream.concat(
                        Stream.of(new Client(admin.url(), "none")),
                        ROLES.stream().map(role -> with(key(role).get("secret").asString())))
                .toList();
        List<String> walked = new ArrayList<>();
        admin.get("/v3/api-docs")
                .json()
                .get("paths")
                .forEachEntry((template, methods) -> methods.forEachEntry((method, operation) -> {
                    String id = operation.get("operationId").asString();
                    int least = id.equals("signIn")
                            ? 0
                            : forOperators.contains(id)
                                    ? 2
                                    : id.equals("signOut")
                                                    || id.equals("openKeySession")
                                                    || (method.equals("get") && !readByAdmins.contains(id))
                                            ? 1
                                            : 3;
                    String path = template.replace("{version}", "1")
                            .replace("{image}", "preview")
                            .replaceAll("\\{\\w+}", new UUID(7, 7).toString());
                    for (int caller = 0; caller < callers.size(); caller++) {
                        // The header makes the stream of events, which has no end, refuse instead.
                        int status = callers.get(caller)
                                .send(method.toUpperCase(Locale.ROOT), path, "", "Last-Event-ID", "x")
                                .status();
                        assertThat(status)
                                .as(id + " by caller " + caller)
                                .matches(
                                        caller >= least
                                                ? got -> got >= 200
                                                        && got < 500
                                                        && got != 401
                                                        && got != 403
                                                        && got != 429
                                                : Predicate.isEqual(caller == 0 ? 401 : 403));
                    }
                    walked.add(id);
                }));
        assertThat(walked).containsAll(forOperators).containsAll(readByAdmins);
    }

    @Test
    void keysAndUsersCanBeRevokedAndEveryChangeIsAudited() {
        String request = "{'name':'mes','role':'OPERATOR'}";
        JsonNode key = admin.send("POST", "/api/v1/keys", request, "Idempotency-Key", "k")
                .json();
        JsonNode again = admin.send("POST", "/api/v1/keys", request, "Idempotency-Key", "k")
                .json();
        assertThat(again.get("id")).isEqualTo(key.get("id"));
        assertThat(again.has("secret")).isFalse();
        Client mes = with(key.get("secret").asString());
        mes.send("POST", "/api/v1/tools", "{'machine':'audited','station':'1'}").json();
        admin.send("DELETE", "/api/v1/keys/" + key.get("id").asString(), "");
        mes.get("/api/v1/tools").isProblem(401, "API key");

        admin.send("PUT", "/api/v1/users/setter", "{'role':'VIEWER','password':'correct horse'}")
                .json();
        Client setter = with(with("").send("POST", "/api/v1/sessions", "{'name':'setter','password':'correct horse'}")
                .json()
                .get("secret")
                .asString());
        admin.send("PUT", "/api/v1/users/setter", "{'role':'OPERATOR'}").json();
        assertThat(setter.get("/api/v1/sessions/current").json().get("role").asString())
                .isEqualTo("OPERATOR");
        admin.send("DELETE", "/api/v1/users/setter", "");
        setter.get("/api/v1/tools").isProblem(401, "API key");

        assertThat(admin.get("/api/v1/audit").body())
                .containsSubsequence(
                        "DELETE /api/v1/users/setter", "signed in", "DELETE /api/v1/keys", "key mes", "audited")
                .doesNotContain("correct horse", key.get("secret").asString());
    }

    @Test
    void guessingAndFloodingGet429() {
        admin.send("PUT", "/api/v1/users/target", "{'role':'VIEWER','password':'correct horse'}")
                .json();
        Client nobody = new Client(admin.url(), "none");
        IntStream.range(0, 5)
                .forEach(guess -> nobody.send("POST", "/api/v1/sessions", "{'name':'target','password':'guess'}")
                        .isProblem(401, "wrong"));
        nobody.send("POST", "/api/v1/sessions", "{'name':'target','password':'correct horse'}")
                .isProblem(429, "failed sign-ins");

        Client eager = with(key("VIEWER").get("secret").asString());
        Stream.generate(() -> eager.get("/api/v1/sessions/current"))
                .limit(3000)
                .filter(answer -> answer.status() != 200)
                .findFirst()
                .orElseThrow()
                .isProblem(429, "30 requests a second");
        admin.get("/api/v1/tools?limit=10001").isProblem(400, "limit must be");
    }

    @Test
    void anOidcTokenCountsOnlyIfItIsGenuineAndForUs() throws Exception {
        assertThat(token(signingKey, "flankwatch", 600)
                        .get("/api/v1/sessions/current")
                        .body())
                .contains("oidc planner", "OPERATOR");
        for (Client wrong : List.of(
                token(signingKey, "other", 600),
                token(signingKey, "flankwatch", -600),
                token(new RSAKeyGenerator(2048).generate(), "flankwatch", 600))) {
            wrong.get("/api/v1/tools").isProblem(401, "API key");
        }
    }

    private static Client token(RSAKey key, String audience, int secondsLeft) throws Exception {
        SignedJWT jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("1").build(),
                new JWTClaimsSet.Builder()
                        .issuer(neighbourUrl)
                        .subject("planner")
                        .audience(audience)
                        .claim("roles", List.of("admin", "flankwatch-operator"))
                        .claim("exp", Instant.now().getEpochSecond() + secondsLeft)
                        .build());
        jwt.sign(new RSASSASigner(key));
        return with(jwt.serialize());
    }

    @Test
    void theStreamResumesAfterTheLastEventSeen() throws Exception {
        List<String> first = stream(null, () -> mount("stream-ä"), "stream-ä");
        String lastId = first.stream()
                .filter(line -> line.startsWith("id:"))
                .reduce((a, b) -> b)
                .orElseThrow()
                .substring(3);
        mount("missed");
        assertThat(String.join("\n", stream(lastId, () -> mount("live"), "\"live\"")))
                .containsSubsequence("event:tool.mounted", "missed", "live")
                .doesNotContain("stream-ä");
        assertThat(stream("999999", () -> {}, "reset")).contains("event:reset");
    }

    /** Reads up to the line that holds the last text. */
    private static List<String> stream(String lastId, Runnable meanwhile, String last) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(admin.url() + "/api/v1/events"))
                .header("Authorization", admin.authorization());
        if (lastId != null) {
            request.header("Last-Event-ID", lastId);
        }
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            meanwhile.run();
            List<String> read = new ArrayList<>();
            assertThat(lines.limit(60).anyMatch(line -> read.add(line) && line.contains(last)))
                    .as(read.toString())
                    .isTrue();
            return read;
        }
    }

    @Test
    void aWebhookIsSignedRetriedAcrossARestartAndLogged() throws Exception {
        admin.send("POST", "/api/v1/webhooks", "{'url':'http://127.0.0.1:" + system.port + "/hook'}")
                .isProblem(400, "is not listed");
        JsonNode hook = admin.send(
                        "POST", "/api/v1/webhooks", "{'url':'" + neighbourUrl + "/hook','types':['tool.retired']}")
                .json();
        String log = "/api/v1/webhooks/" + hook.get("id").asString() + "/deliveries";
        receiverStatus = 500;
        mount("hooked ä");
        mount("hooked ä");
        admin.awaitJson(log, json -> json.toString().contains("HTTP 500"));
        system.program.close();
        receiverStatus = 204;
        system.start();

        JsonNode deliveries = admin.awaitJson(
                        log, json -> json.at("/items/0/status").asString().equals("DELIVERED"))
                .get("items");
        assertThat(deliveries).hasSize(1);
        assertThat(deliveries.findValuesAsString("outcome"))
                .startsWith("HTTP 500")
                .endsWith("HTTP 204");
        for (Received received : RECEIVED) {
            new Webhook(hook.get("secret").asString())
                    .verify(received.body(), HttpHeaders.of(received.headers(), (name, value) -> true));
            assertThat(received.headers().get("webhook-id"))
                    .containsExactly(deliveries.at("/0/messageId").asString());
            assertThat(JsonMapper.shared()
                            .readTree(received.body())
                            .at("/data/machine")
                            .asString())
                    .isEqualTo("hooked ä");
        }
        assertThat(RECEIVED).hasSizeGreaterThan(1);
    }
}
