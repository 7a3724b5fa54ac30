package io.flankwatch.api.access;

import io.flankwatch.api.web.Problems;
import io.flankwatch.api.web.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/** Signs a request in by its bearer key or token, and counts it. */
final class KeyFilter extends OncePerRequestFilter {
    private static final String SCHEME = "Bearer ";

    private final Keys keys;
    private final Oidc oidc;
    private final Limits limits;

    KeyFilter(Keys keys, Oidc oidc, Limits limits) {
        this.keys = keys;
        this.oidc = oidc;
        this.limits = limits;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header != null && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            String secret = header.substring(SCHEME.length()).strip();
            try {
                keys.find(secret)
                        .or(() -> oidc.find(secret))
                        .ifPresentOrElse(this::admit, () -> limits.countWrongKey(request.getRemoteAddr()));
            } catch (DataAccessException e) {
                Problems.write(response, HttpStatus.SERVICE_UNAVAILABLE, Problems.DATABASE_AWAY);
                return;
            } catch (Refusal e) {
                response.setHeader(HttpHeaders.RETRY_AFTER, e.getHeaders().getFirst(HttpHeaders.RETRY_AFTER));
                Problems.write(
                        response,
                        HttpStatus.TOO_MANY_REQUESTS,
                        String.valueOf(e.getBody().getDetail()));
                return;
            }
        }
        chain.doFilter(request, response);
    }

    private void admit(Caller caller) {
        limits.countRequest(caller);
        List<SimpleGrantedAuthority> rights = Stream.of(Role.values())
                .filter(role -> role.compareTo(caller.role()) <= 0)
                .map(role -> new SimpleGrantedAuthority(role.name()))
                .toList();
        SecurityContextHolder.getContext()
                .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(caller, null, rights));
    }
}
