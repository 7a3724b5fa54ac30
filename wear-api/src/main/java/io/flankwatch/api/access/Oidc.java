package io.flankwatch.api.access;

import io.flankwatch.core.UnavailableException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.SupplierJwtDecoder;
import org.springframework.stereotype.Component;

/** Takes the tokens of one OpenID provider, if one is configured. */
@Component
class Oidc {
    private static final Logger LOG = LoggerFactory.getLogger(Oidc.class);

    private final @Nullable JwtDecoder decoder;
    private final String rolesClaim;

    Oidc(
            @Value("${flankwatch.oidc.issuer:}") String issuer,
            @Value("${flankwatch.oidc.audience:flankwatch}") String audience,
            @Value("${flankwatch.oidc.roles-claim:roles}") String rolesClaim) {
        this.rolesClaim = rolesClaim;
        // The provider is asked at the first token, so that keys work while it is away.
        decoder = issuer.isEmpty()
                ? null
                : new SupplierJwtDecoder(() -> {
                    NimbusJwtDecoder found =
                            NimbusJwtDecoder.withIssuerLocation(issuer).build();
                    found.setJwtValidator(JwtValidators.createDefaultWithValidators(
                            new JwtIssuerValidator(issuer), new JwtAudienceValidator(audience)));
                    return found;
                });
    }

    Optional<Caller> find(String token) {
        if (decoder == null || token.chars().filter(c -> c == '.').count() != 2) {
            return Optional.empty();
        }
        try {
            Jwt jwt = decoder.decode(token);
            String actor = "oidc " + String.valueOf(jwt.getSubject()).replaceAll("\\p{Cc}", " ");
            Collection<?> names = roles(jwt);
            return Stream.of(Role.values())
                    .filter(role -> jwt.getExpiresAt() != null
                            && names.contains("flankwatch-" + role.name().toLowerCase(Locale.ROOT)))
                    .max(Comparator.naturalOrder())
                    .map(role -> new Caller(actor, role, actor));
        } catch (JwtDecoderInitializationException e) {
            LOG.warn("The OpenID provider does not answer: {}", UnavailableException.rootMessage(e));
            return Optional.empty();
        } catch (JwtException e) {
            return Optional.empty();
        }
    }

    /** Dots lead into nested claims, as in realm_access.roles. */
    private Collection<?> roles(Jwt jwt) {
        Object claim = jwt.getClaims();
        for (String step : jwt.hasClaim(rolesClaim) ? new String[] {rolesClaim} : rolesClaim.split("\\.", -1)) {
            claim = claim instanceof Map<?, ?> inner ? inner.get(step) : null;
        }
        return claim instanceof Collection<?> list
                ? list
                : List.of(String.valueOf(claim).split(" ", -1));
    }
}
