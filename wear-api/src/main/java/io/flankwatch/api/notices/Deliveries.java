package io.flankwatch.api.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flankwatch.core.UnavailableException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Sends what is due to each webhook, at least once. The queue is in the database, so it outlives the process. */
@Component
class Deliveries {
    static final String SECRET_PREFIX = "whsec_";

    private static final Logger LOG = LoggerFactory.getLogger(Deliveries.class);
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** The waits are 5 s, 15 s, 45 s and so on, which spreads the attempts over some 41 hours. */
    private static final int MOST_ATTEMPTS = 11;

    private static final double FIRST_WAIT_SECONDS = 5;

    private record Due(
            long id, UUID webhookId, UUID messageId, String payload, int attempts, String url, String secret) {}

    private final JdbcClient db;
    private final AllowedHosts hosts;
    private final Clock clock;
    private final MeterRegistry meters;
    private final Set<UUID> busy = ConcurrentHashMap.newKeySet();

    /** It follows no redirect, which could lead to a host that is not listed. */
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();

    Deliveries(JdbcClient db, AllowedHosts hosts, Clock clock, MeterRegistry meters) {
        this.db = db;
        this.hosts = hosts;
        this.clock = clock;
        this.meters = meters;
    }

    @Scheduled(fixedDelay = 500)
    void sendDue() {
        try {
            db
                    .sql("select distinct webhook_id from delivery where status = 'PENDING' and next_at <= now()")
                    .query(UUID.class)
                    .list()
                    .stream()
                    .filter(Objects::nonNull)
                    .filter(busy::add)
                    .forEach(this::sendNext);
        } catch (RuntimeException e) {
            LOG.debug("Webhooks wait for the database", e);
        }
    }

    /** One at a time for each receiver, so that a slow one holds up no other. */
    private void sendNext(UUID webhookId) {
        var unused = CompletableFuture.supplyAsync(() -> claim(webhookId))
                .thenCompose(due -> due.map(one -> send(one).thenApply(status -> true))
                        .orElse(CompletableFuture.completedFuture(false)))
                .whenComplete((more, failure) -> {
                    if (Boolean.TRUE.equals(more)) {
                        sendNext(webhookId);
                    } else {
                        busy.remove(webhookId);
                    }
                });
    }

    /** Puts it off while it is being sent, so that another instance leaves it alone, and a crash only delays it. */
    private Optional<Due> claim(UUID webhookId) {
        return db.sql("""
                        update delivery d set next_at = now() + interval '30 seconds' from webhook w
                        where w.id = d.webhook_id and d.id = (
                            select id from delivery where webhook_id = ? and status = 'PENDING' and next_at <= now()
                            order by id limit 1 for update skip locked)
                        returning d.*, w.url, w.secret""").param(webhookId).query(Due.class).optional();
    }

    private CompletableFuture<Void> send(Due due) {
        return CompletableFuture.completedFuture(due)
                .thenCompose(one -> client.sendAsync(request(one), HttpResponse.BodyHandlers.ofInputStream()))
                .handle((answer, failure) -> {
                    if (answer == null) {
                        record(due, false, UnavailableException.rootMessage(requireNonNull(failure)));
                    } else {
                        discard(answer.body());
                        record(due, answer.statusCode() / 100 == 2, "HTTP " + answer.statusCode());
                    }
                    return null;
                });
    }

    /** The answer's body is never read, so it can be neither endless nor a way to look into the receiver's network. */
    private static void discard(InputStream body) {
        try {
            body.close();
        } catch (IOException e) {
            LOG.debug("A webhook's answer could not be closed", e);
        }
    }

    private HttpRequest request(Due due) {
        long seconds = clock.instant().getEpochSecond();
        return HttpRequest.newBuilder(hosts.require(due.url()))
                .timeout(PATIENCE)
                .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE)
                .header("webhook-id", due.messageId().toString())
                .header("webhook-timestamp", String.valueOf(seconds))
                .header(
                        "webhook-signature",
                        "v1," + sign(due.secret(), due.messageId() + "." + seconds + "." + due.payload()))
                .POST(HttpRequest.BodyPublishers.ofString(due.payload()))
                .build();
    }

    private static String sign(String secret, String content) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(
                    Base64.getDecoder().decode(secret.substring(SECRET_PREFIX.length())), "HmacSHA256"));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has HMAC-SHA256", e);
        }
    }

    private void record(Due due, boolean delivered, String outcome) {
        String status = delivered ? "DELIVERED" : due.attempts() + 1 < MOST_ATTEMPTS ? "PENDING" : "FAILED";
        db.sql("""
                        with tried as (
                            update delivery set status = ?, attempts = attempts + 1, next_at = now() + ? * interval '1 second'
                            where id = ? returning id)
                        insert into delivery_attempt select id, now(), left(?, 200) from tried""")
                .params(
                        status,
                        status.equals("PENDING") ? FIRST_WAIT_SECONDS * Math.pow(3, due.attempts()) : 0,
                        due.id(),
                        outcome.replaceAll("\\p{Cc}", " "))
                .update();
        meters.counter("flankwatch.webhook.attempts", "outcome", delivered ? "delivered" : "failed")
                .increment();
    }
}
