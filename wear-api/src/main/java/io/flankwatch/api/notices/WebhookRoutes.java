package io.flankwatch.api.notices;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Secrets;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/webhooks")
@Tag(name = "Events")
class WebhookRoutes {
    record NewWebhook(
            @Nullable String url,
            @Schema(description = "Default: all") @Nullable List<String> types) {}

    record WebhookView(
            UUID id,
            String url,
            List<String> types,

            @Schema(description = "Shown only when it is made") @Nullable
            String secret) {}

    record Attempt(Instant at, String outcome) {}

    record Delivery(
            long id,
            @Schema(description = "The webhook-id header") UUID messageId,
            String type,

            @Schema(allowableValues = {"PENDING", "DELIVERED", "FAILED"})
            String status,

            @Nullable Instant nextAt,
            List<Attempt> attempts) {}

    private final JdbcClient db;
    private final AllowedHosts hosts;

    WebhookRoutes(JdbcClient db, AllowedHosts hosts) {
        this.db = db;
        this.hosts = hosts;
    }

    @Operation(summary = "Lists the webhooks")
    @GetMapping
    Page<WebhookView> webhooks() {
        return new Page<>(
                db.sql("select * from webhook order by url, id")
                        .query((row, n) -> new WebhookView(
                                row.getObject("id", UUID.class),
                                row.getString("url"),
                                List.of((String[]) row.getArray("types").getArray()),
                                null))
                        .list(),
                null);
    }

    @Operation(summary = "Sends coming events to a URL, signed by the Standard Webhooks scheme")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    WebhookView createWebhook(@RequestBody NewWebhook hook) {
        String url = Refusal.checked(() -> hosts.require(Text.line("url", hook.url())))
                .toString();
        List<String> types = requireNonNullElse(hook.types(), List.of());
        if (!types.stream().map(String::valueOf).allMatch(Notices.TYPES::contains)) {
            throw Refusal.badRequest("types must be among " + Notices.TYPES);
        }
        byte[] key = Secrets.random(32);
        WebhookView made = new WebhookView(
                UUID.randomUUID(),
                url,
                types,
                Deliveries.SECRET_PREFIX + Base64.getEncoder().encodeToString(key));
        db.sql("insert into webhook values (?, ?, ?, string_to_array(?, ','))")
                .params(Arrays.asList(made.id(), url, made.secret(), String.join(",", types)))
                .update();
        return made;
    }

    @Operation(summary = "Removes a webhook, with what it had still to send")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteWebhook(@PathVariable UUID id) {
        require(id);
        db.sql("delete from webhook where id = ?").param(id).update();
    }

    @Operation(summary = "Gives a webhook's deliveries of the last week with each attempt, newest first")
    @GetMapping("/{id}/deliveries")
    Page<Delivery> deliveries(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable Long cursor,
            @RequestParam(defaultValue = "100") int limit) {
        require(id);
        List<Delivery> found = db.sql("select * from delivery where webhook_id = ? and id < ? order by id desc limit ?")
                .params(id, requireNonNullElse(cursor, Long.MAX_VALUE), Page.requireLimit("limit", limit) + 1)
                .query((row, n) -> new Delivery(
                        row.getLong("id"),
                        row.getObject("message_id", UUID.class),
                        row.getString("type"),
                        row.getString("status"),
                        row.getString("status").equals("PENDING")
                                ? row.getTimestamp("next_at").toInstant()
                                : null,
                        new ArrayList<>()))
                .list();
        found.forEach(one -> one.attempts()
                .addAll(db.sql("select * from delivery_attempt where delivery_id = ? order by at")
                        .param(one.id())
                        .query(Attempt.class)
                        .list()));
        return Page.of(found, limit, last -> String.valueOf(last.id()));
    }

    private void require(UUID id) {
        if (db.sql("select id from webhook where id = ?")
                .param(id)
                .query(UUID.class)
                .optional()
                .isEmpty()) {
            throw Refusal.notFound("no webhook has the id " + id);
        }
    }
}
