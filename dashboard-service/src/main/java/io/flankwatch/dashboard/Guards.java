package io.flankwatch.dashboard;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;

/** What is closed to whom. Pages hold no data, so a cookie is enough to get one; the API checks its secret with every call. */
@Configuration(proxyBeanMethods = false)
class Guards {
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
                    + "connect-src 'self'; frame-ancestors 'none'; form-action 'self'; base-uri 'none'";

    @Bean
    @Order(1)
    SecurityFilterChain probesAndMetrics(HttpSecurity http) {
        return http.securityMatcher("/actuator/**")
                .authorizeHttpRequests(routes -> routes.requestMatchers("/actuator/health/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain signedIn(HttpSecurity http, SessionCookie cookie) {
        return http.authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/sign-in", "/sign-out", "/assets/**", "/webjars/**")
                        .permitAll()
                        .anyRequest()
                        .access((caller, call) -> new AuthorizationDecision(
                                cookie.read(call.getRequest()).isPresent())))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(csrf -> csrf.csrfTokenRepository(cookie.csrfTokens()))
                .logout(AbstractHttpConfigurer::disable)
                .exceptionHandling(failures -> failures.authenticationEntryPoint(
                                (request, response, failure) -> turnAway(request, response, HttpStatus.UNAUTHORIZED))
                        .accessDeniedHandler((request, response, failure) -> turnAway(
                                request,
                                response,
                                failure instanceof CsrfException ? HttpStatus.FORBIDDEN : HttpStatus.UNAUTHORIZED)))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY))
                        .referrerPolicy(
                                referrer -> referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)))
                .build();
    }

    /** A script gets a status to act on, and a person the sign-in page, which leads back. */
    private static void turnAway(HttpServletRequest request, HttpServletResponse response, HttpStatus status)
            throws IOException {
        if (request.getServletPath().startsWith("/api/")) {
            response.setStatus(status.value());
        } else {
            String query = request.getQueryString();
            String wanted = request.getRequestURI() + (query == null ? "" : "?" + query);
            response.sendRedirect(SignIn.address("", request.getMethod().equals("GET") ? wanted : "/"));
        }
    }
}
