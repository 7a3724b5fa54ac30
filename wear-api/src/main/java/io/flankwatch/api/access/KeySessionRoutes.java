package io.flankwatch.api.access;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.time.Duration;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Lets a browser sign in with an API key without having to keep it. */
@RestController
@Tag(name = "Access")
class KeySessionRoutes {
    /** A screen on the wall has no keyboard. No browser keeps a cookie longer. */
    private static final Duration VIEWER_SESSION = Duration.ofDays(400);

    private final Keys keys;
    private final Clock clock;

    KeySessionRoutes(Keys keys, Clock clock) {
        this.keys = keys;
        this.clock = clock;
    }

    @Operation(
            summary =
                    "Opens a session with the calling key's rights. It ends with the key, or after twelve hours; a viewer's after 400 days.")
    @PostMapping("/api/v1/key-sessions")
    @ResponseStatus(HttpStatus.CREATED)
    Keys.IssuedKey openKeySession(@AuthenticationPrincipal Caller caller) {
        return keys.openSession(
                caller, clock.instant().plus(caller.role() == Role.VIEWER ? VIEWER_SESSION : Keys.SESSION));
    }
}
