package io.flankwatch.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;

/** Lets Prometheus in with the password that the other services take. Unlike a key, it works while the database is away. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("spring.security.user.password")
class MetricsLogin {
    private static final String USER = "metrics";

    @Bean
    @Order(1)
    SecurityFilterChain metricsByPassword(
            HttpSecurity http, @Value("${spring.security.user.password}") String password) {
        AuthenticationManager check = login -> {
            byte[] given = String.valueOf(login.getCredentials()).getBytes(UTF_8);
            if (password.isBlank()
                    || !USER.equals(login.getName())
                    || !MessageDigest.isEqual(given, password.getBytes(UTF_8))) {
                throw new BadCredentialsException("wrong user or password");
            }
            return UsernamePasswordAuthenticationToken.authenticated(USER, null, List.of());
        };
        return http.securityMatcher(request -> request.getServletPath().equals("/actuator/prometheus")
                        && String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION))
                                .startsWith("Basic "))
                .authenticationManager(check)
                .authorizeHttpRequests(routes -> routes.anyRequest().authenticated())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .httpBasic(Customizer.withDefaults())
                .build();
    }
}
