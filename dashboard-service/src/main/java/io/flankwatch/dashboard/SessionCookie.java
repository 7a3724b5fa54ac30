package io.flankwatch.dashboard;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/**
 * Keeps the secret of an API session in a cookie that no script can read. The dashboard itself remembers nothing, so a
 * screen stays signed in through a restart, and any instance can serve it.
 */
@Component
final class SessionCookie {
    private static final Pattern SECRET = Pattern.compile("[\\w.~+/=-]{1,3800}");

    private final String name;
    private final boolean alwaysSecure;

    SessionCookie(
            @Value("${server.servlet.session.cookie.name}") String name,
            @Value("${server.servlet.session.cookie.secure:false}") boolean alwaysSecure) {
        this.name = name;
        this.alwaysSecure = alwaysSecure;
    }

    static boolean canHold(String secret) {
        return SECRET.matcher(secret).matches();
    }

    Optional<String> read(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, name))
                .map(Cookie::getValue)
                .filter(SessionCookie::canHold);
    }

    /** A lifetime of zero removes it. */
    void write(HttpServletRequest request, HttpServletResponse response, String secret, Duration lifetime) {
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                guarded(ResponseCookie.from(name, secret))
                        .secure(alwaysSecure || request.isSecure())
                        .maxAge(lifetime)
                        .build()
                        .toString());
    }

    /** The page gets the token in its head, so this cookie too is closed to scripts. */
    CsrfTokenRepository csrfTokens() {
        CookieCsrfTokenRepository tokens = new CookieCsrfTokenRepository();
        tokens.setCookieName(name + "_CSRF");
        tokens.setHeaderName("X-CSRF-TOKEN");
        tokens.setCookieCustomizer(cookie -> {
            guarded(cookie);
            if (alwaysSecure) {
                cookie.secure(true);
            }
        });
        return tokens;
    }

    private static ResponseCookie.ResponseCookieBuilder guarded(ResponseCookie.ResponseCookieBuilder cookie) {
        return cookie.path("/").httpOnly(true).sameSite("Lax");
    }
}
