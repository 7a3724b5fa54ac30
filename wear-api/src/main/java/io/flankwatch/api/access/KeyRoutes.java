package io.flankwatch.api.access;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.time.Instant;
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
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/keys")
@Tag(name = "Access")
class KeyRoutes {
    record NewKey(
            @Nullable String name,
            @Nullable Role role,
            @Nullable Instant expiresAt) {}

    record KeyView(
            UUID id,
            String name,
            Role role,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable Instant revokedAt) {}

    private final Keys keys;
    private final JdbcClient db;
    private final Clock clock;

    KeyRoutes(Keys keys, JdbcClient db, Clock clock) {
        this.keys = keys;
        this.db = db;
        this.clock = clock;
    }

    @Operation(summary = "Lists the API keys, without their secrets")
    @GetMapping
    Page<KeyView> keys() {
        return new Page<>(
                db.sql("select * from api_key where role is not null order by created_at, id")
                        .query(KeyView.class)
                        .list(),
                null);
    }

    @Operation(summary = "Makes an API key. Its secret is shown only now.")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Keys.IssuedKey createKey(@RequestBody NewKey key) {
        String name = Text.name("name", key.name());
        Instant expiresAt = key.expiresAt();
        if (expiresAt != null && (expiresAt.isBefore(clock.instant()) || expiresAt.isAfter(Cursor.LAST.time()))) {
            throw Refusal.badRequest("expiresAt must lie in the future");
        }
        return keys.issue(name, Refusal.given("role", key.role()), false, expiresAt);
    }

    @Operation(summary = "Revokes an API key at once")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeKey(@PathVariable UUID id) {
        if (db.sql("update api_key set revoked_at = coalesce(revoked_at, now()) where id = ?")
                        .param(id)
                        .update()
                == 0) {
            throw Refusal.notFound("no key has the id " + id);
        }
        keys.requireAnAdmin();
    }
}
