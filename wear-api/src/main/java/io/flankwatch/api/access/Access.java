package io.flankwatch.api.access;

import io.flankwatch.api.web.Problems;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;

/** Who may call what. A route that is not named here is open to viewers for reading, and to admins for changing. */
@Configuration(proxyBeanMethods = false)
class Access {
    @Bean
    SecurityFilterChain keyRequired(HttpSecurity http, Keys keys, Oidc oidc, Limits limits) {
        // Keys travel in a header that no browser adds by itself, so there is no request to forge.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new KeyFilter(keys, oidc, limits), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(
                                DispatcherType.ERROR, DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/actuator/health/**")
                        .permitAll()
                        .requestMatchers(HttpMethod.POST, "/api/v1/sessions")
                        .permitAll()
                        .requestMatchers(
                                "/api/v1/users/**",
                                "/api/v1/keys/**",
                                "/api/v1/audit/**",
                                "/api/v1/webhooks/**",
                                "/api/v1/dead-letters/**")
                        .hasAuthority(Role.ADMIN.name())
                        .requestMatchers("/api/v1/sessions/current", "/api/v1/key-sessions")
                        .hasAuthority(Role.VIEWER.name())
                        .requestMatchers(HttpMethod.GET)
                        .hasAuthority(Role.VIEWER.name())
                        .requestMatchers(HttpMethod.HEAD)
                        .hasAuthority(Role.VIEWER.name())
                        .requestMatchers(
                                "/api/v1/tools/**", "/api/v1/measurements/**", "/api/v1/alerts/**", "/api/v1/replays")
                        .hasAuthority(Role.OPERATOR.name())
                        .requestMatchers("/api/v1/photos/**", "/api/v1/cameras/*/teaching")
                        .hasAuthority(Role.OPERATOR.name())
                        .anyRequest()
                        .hasAuthority(Role.ADMIN.name()))
                .exceptionHandling(failures -> failures.accessDeniedHandler(
                                (request, response, failure) -> Problems.write(
                                        response, HttpStatus.FORBIDDEN, "this needs a higher role than the caller has"))
                        .authenticationEntryPoint((request, response, failure) -> {
                            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                            Problems.write(
                                    response,
                                    HttpStatus.UNAUTHORIZED,
                                    "send a valid API key as Authorization: Bearer KEY");
                        }))
                .build();
    }

    @Bean
    RequestRejectedHandler oddRequests() {
        return (request, response, rejection) -> Problems.write(
                response, HttpStatus.BAD_REQUEST, "the path or a header holds characters that no route takes");
    }
}
