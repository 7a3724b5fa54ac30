package io.flankwatch.api.access;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Digests;
import java.security.SecureRandom;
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
            db.sql("""
                            insert into api_key (id, name, sha256, role, created_at) values (?, 'admin', ?, 'ADMIN', now())
                            on conflict (id) do update set sha256 = excluded.sha256, created_at = now(), revoked_at = null
                            where api_key.sha256 <> excluded.sha256""").params(CONFIGURED, Digests.sha256(adminKey.strip())).update();
        } else if (!adminKey.isEmpty()
                || db.sql("select count(*) from api_key").query(Long.class).single() == 0) {
            throw new BadInputException(
                    "set FLANKWATCH_ADMINKEY to a random key of at least " + SHORTEST + " characters");
        }
    }

    Optional<Caller> find(String secret) {
        return db.sql("""
                        select coalesce('user ' || u.name, 'key ' || k.name) as actor, coalesce(u.role, k.role) as role, k.id::text as credential
                        from api_key k left join app_user u on u.name = k.user_name
                        where k.sha256 = ? and k.revoked_at is null and u.revoked_at is null and coalesce(k.expires_at > now(), true)""").param(Digests.sha256(secret)).query(Caller.class).optional();
    }

    IssuedKey issue(String name, Role role, boolean isSession, @Nullable Instant expiresAt) {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        String secret = HexFormat.of().formatHex(random);
        UUID id = UUID.randomUUID();
        db.sql("delete from api_key where user_name is not null and expires_at < now()")
                .update();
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
