package io.flankwatch.api.access;

import io.flankwatch.api.web.Problems;
import io.flankwatch.core.BadInputException;
import jakarta.servlet.DispatcherType;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;

/** Everything but health needs a key. */
@Configuration(proxyBeanMethods = false)
class Access {
    private static final int SHORTEST_KEY = 20;

    private final ApiKeys keys;

    /** The configured key replaces the stored one, which is how it is changed. */
    Access(ApiKeys keys, @Value("${flankwatch.admin-key:}") String adminKey) {
        this.keys = keys;
        if (adminKey.strip().length() >= SHORTEST_KEY) {
            keys.save(new ApiKey("admin", adminKey.strip()));
        } else if (!adminKey.isEmpty() || keys.count() == 0) {
            throw new BadInputException(
                    "set FLANKWATCH_ADMINKEY to a random key of at least " + SHORTEST_KEY + " characters");
        }
    }

    @Bean
    SecurityFilterChain keyRequired(HttpSecurity http) {
        // Keys travel in a header that no browser adds by itself, so there is no request to forge.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new KeyFilter(keys), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/actuator/health/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, failure) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    Problems.write(
                            response, HttpStatus.UNAUTHORIZED, "send a valid API key as Authorization: Bearer KEY");
                }))
                .build();
    }

    @Bean
    RequestRejectedHandler oddRequests() {
        return (request, response, rejection) -> Problems.write(
                response, HttpStatus.BAD_REQUEST, "the path or a header holds characters that no route takes");
    }
}
