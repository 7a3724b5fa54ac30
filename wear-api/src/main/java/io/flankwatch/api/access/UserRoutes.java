package io.flankwatch.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flankwatch.api.audit.Audit;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.security.SecurityRequirements;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** People, their passwords and their sessions. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Access")
class UserRoutes {

    private static final int SHORTEST_PASSWORD = 10;

    /** All that bcrypt reads. */
    private static final int LONGEST_PASSWORD_BYTES = 72;

    record UserSettings(@Nullable Role role, @Nullable String password) {}

    record UserView(String name, Role role, @Nullable Instant revokedAt) {}

    record Credentials(@Nullable String name, @Nullable String password) {}

    record CallerView(String actor, Role role) {}

    private record Account(String passwordHash, Role role) {}

    private final JdbcClient db;
    private final Keys keys;
    private final Limits limits;
    private final Audit audit;
    private final Clock clock;
    private final BCryptPasswordEncoder passwords = new BCryptPasswordEncoder();

    /** An unknown name takes as long to refuse as a wrong password. */
    private final String decoy =
            requireNonNull(passwords.encode(UUID.randomUUID().toString()));

    UserRoutes(JdbcClient db, Keys keys, Limits limits, Audit audit, Clock clock) {
        this.db = db;
        this.keys = keys;
        this.limits = limits;
        this.audit = audit;
        this.clock = clock;
    }

    @Operation(summary = "Lists the users")
    @GetMapping("/users")
    Page<UserView> users() {
        return new Page<>(
                db.sql("select * from app_user order by name")
                        .query(UserView.class)
                        .list(),
                null);
    }

    @Operation(
            summary =
                    "Adds a user, or sets one's role or password. A new password ends their sessions, and lifts a revocation.")
    @PutMapping("/users/{name}")
    UserView setUser(@PathVariable String name, @RequestBody UserSettings user) {
        Role role = Refusal.given("role", user.role());
        String password = user.password();
        if (password == null) {
            requireFound(
                    name,
                    db.sql("update app_user set role = ? where name = ?")
                            .params(role.name(), Text.name("name", name))
                            .update());
        } else if (password.length() < SHORTEST_PASSWORD || password.getBytes(UTF_8).length > LONGEST_PASSWORD_BYTES) {
            throw Refusal.badRequest("password must have " + SHORTEST_PASSWORD + " characters or more, and up to "
                    + LONGEST_PASSWORD_BYTES + " bytes");
        } else {
            db.sql("""
                            insert into app_user values (?, ?, ?) on conflict (name)
                            do update set password_hash = excluded.password_hash, role = excluded.role, revoked_at = null""")
                    .params(Text.name("name", name), passwords.encode(password), role.name())
                    .update();
            db.sql("delete from api_key where user_name = ?").param(name).update();
        }
        keys.requireAnAdmin();
        return db.sql("select * from app_user where name = ?")
                .param(name)
                .query(UserView.class)
                .single();
    }

    @Operation(summary = "Revokes a user and their sessions at once")
    @DeleteMapping("/users/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeUser(@PathVariable String name) {
        requireFound(
                name,
                db.sql("update app_user set revoked_at = coalesce(revoked_at, now()) where name = ?")
                        .param(Text.name("name", name))
                        .update());
        keys.requireAnAdmin();
    }

    private static void requireFound(String name, int rows) {
        if (rows == 0) {
            throw Refusal.notFound("no user has the name " + name + "; a new one needs a password");
        }
    }

    @Operation(summary = "Signs a user in. The secret serves as a bearer key for twelve hours.")
    @SecurityRequirements
    @PostMapping("/sessions")
    @ResponseStatus(HttpStatus.CREATED)
    Keys.IssuedKey signIn(@RequestBody Credentials given, HttpServletRequest request) {
        String name = Text.name("name", given.name());
        String password = Refusal.given("password", given.password());
        Runnable succeeded = limits.beginSignIn(name, request.getRemoteAddr());
        Account account = db.sql("select * from app_user where name = ? and revoked_at is null")
                .param(name)
                .query(Account.class)
                .optional()
                .orElse(null);
        boolean right = password.getBytes(UTF_8).length <= LONGEST_PASSWORD_BYTES
                && passwords.matches(password, account == null ? decoy : account.passwordHash());
        // An unknown name may be a password that was typed into the wrong field.
        audit.add(
                account == null ? "unknown user" : "user " + name,
                right ? "signed in" : "failed to sign in",
                "from " + request.getRemoteAddr());
        if (account == null || !right) {
            throw Refusal.of(HttpStatus.UNAUTHORIZED, "the name or the password is wrong");
        }
        succeeded.run();
        return keys.issue(name, account.role(), true, clock.instant().plus(Keys.SESSION));
    }

    @Operation(summary = "Says who is calling, and in what role")
    @GetMapping("/sessions/current")
    CallerView whoAmI(@AuthenticationPrincipal Caller caller) {
        return new CallerView(caller.actor(), caller.role());
    }

    @Operation(summary = "Ends the session that calls it; an API key stays valid")
    @DeleteMapping("/sessions/current")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(@AuthenticationPrincipal Caller caller) {
        db.sql("delete from api_key where id::text = ? and role is null")
                .param(caller.credential())
                .update();
    }
}
