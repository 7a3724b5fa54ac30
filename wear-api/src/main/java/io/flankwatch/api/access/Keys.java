package io.flankwatch.api.access;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Secrets;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Digests;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** API keys and users' sessions, known only by their hashes. They are long and random, so a fast hash is enough. */
@Component
@DependsOnDatabaseInitialization
class Keys {
    static final UUID CONFIGURED = new UUID(0, 0);
    static final Duration SESSION = Duration.ofHours(12);
    private static final int SHORTEST = 20;

    /** The secret is shown once, and is absent from a repeated answer. */
    record IssuedKey(
            UUID id,
            String name,
            Role role,
            @Nullable Instant expiresAt,
            @Nullable String secret) {}

    private final JdbcClient db;

    /** The configured key replaces the stored one, which is how it is changed. */
    Keys(JdbcClient db, @Value("${flankwatch.admin-key:}") String adminKey) {
        this.db = db;
        if (adminKey.strip().length() >= SHORTEST) {
            String hash = Digests.sha256(adminKey.strip());
            db.sql("delete from api_key where parent_id in (select id from api_key where id = ? and sha256 <> ?)")
                    .params(CONFIGURED, hash)
                    .update();
            db.sql("""
                    insert into api_key (id, name, sha256, role, created_at) values (?, 'admin', ?, 'ADMIN', now())
                            on conflict (id) do update set sha256 = excluded.sha256, created_at = now(), revoked_at = null
                            where api_key.sha256 <> excluded.sha256""").params(CONFIGURED, hash).update();
        } else if (!adminKey.isEmpty()
                || db.sql("select count(*) from api_key").query(Long.class).single() == 0) {
            throw new BadInputException(
                    "set FLANKWATCH_ADMINKEY to a random key of at least " + SHORTEST + " characters");
        }
    }

    Optional<Caller> find(String secret) {
        return db.sql("""
                        select coalesce('user ' || u.name, 'key ' || k.name) as actor, coalesce(u.role, k.role) as role, s.id::text as credential
                        from api_key s join api_key k on k.id = coalesce(s.parent_id, s.id) left join app_user u on u.name = k.user_name
                        where s.sha256 = ? and coalesce(s.revoked_at, k.revoked_at, u.revoked_at) is null
                and coalesce(least(s.expires_at, k.expires_at) > now(), true)""").param(Digests.sha256(secret)).query(Caller.class).optional();
    }

    IssuedKey issue(String name, Role role, boolean isSession, @Nullable Instant expiresAt) {
        String secret = newSecret();
        UUID id = UUID.randomUUID();
        forgetEndedSessions();
        db.sql("insert into api_key values (?, ?, ?, ?, ?, now(), ?::timestamptz)")
                .params(Arrays.asList(
                        id,
                        name,
                        Digests.sha256(secret),
                        isSession ? null : role.name(),
                        isSession ? name : null,
                        expiresAt == null ? null : expiresAt.atOffset(ZoneOffset.UTC)))
                .update();
        return new IssuedKey(id, name, role, expiresAt, secret);
    }

    /** A session cannot open another, or it would never end. */
    IssuedKey openSession(Caller caller, Instant expiresAt) {
        String secret = newSecret();
        UUID id = UUID.randomUUID();
        forgetEndedSessions();
        return db.sql("""
                insert into api_key (id, name, sha256, created_at, expires_at, parent_id)
                select ?, name, ?, now(), ?, id from api_key where id::text = ? and role is not null returning name""")
                .params(id, Digests.sha256(secret), expiresAt.atOffset(ZoneOffset.UTC), caller.credential())
                .query(String.class)
                .optional()
                .map(name -> new IssuedKey(id, name, caller.role(), expiresAt, secret))
                .orElseThrow(() ->
                        Refusal.conflict("only an API key can open a session; a session or a token serves as it is"));
    }

    private void forgetEndedSessions() {
        db.sql("delete from api_key where role is null and expires_at < now()").update();
    }

    private static String newSecret() {
        return HexFormat.of().formatHex(Secrets.random(24));
    }

    /** Call this after taking rights away, within the same transaction. */
    void requireAnAdmin() {
        db.sql("select pg_advisory_xact_lock(hashtext('admins'))").query().listOfRows();
        if (!db.sql("""
                        select exists (select from api_key where role = 'ADMIN' and revoked_at is null and expires_at is null)
                            or exists (select from app_user where role = 'ADMIN' and revoked_at is null)""").query(Boolean.class).single()) {
            throw Refusal.conflict("this would leave no lasting admin; make another first");
        }
    }
}
