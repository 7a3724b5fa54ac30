package io.flankwatch.dashboard;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import tools.jackson.databind.json.JsonMapper;

/** A person signs in with name and password, or with an API key alone. The key stays in the session on the server, and the browser gets a cookie. */
@Configuration(proxyBeanMethods = false)
class SignIn {
    private static final String POLICY =
            "default-src 'self'; frame-ancestors 'none'; form-action 'self'; base-uri 'none'";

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
    SecurityFilterChain signedIn(HttpSecurity http, Api api) {
        HttpSessionRequestCache wantedPage = new HttpSessionRequestCache();
        wantedPage.setRequestMatcher(request -> request.getServletPath().startsWith("/tools/"));

        return http.authenticationManager(
                        attempt -> check(api, keyOf(api, attempt.getName(), String.valueOf(attempt.getCredentials()))))
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/sign-in", "/assets/**", "/webjars/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .formLogin(form -> form.loginPage("/sign-in")
                        .passwordParameter("key")
                        .failureHandler((request, response, failure) -> response.sendRedirect(request.getContextPath()
                                + (failure instanceof BadCredentialsException ? "/sign-in?refused" : "/sign-in?away"))))
                .logout(out -> out.addLogoutHandler((request, response, session) -> Optional.ofNullable(session)
                                .ifPresent(one -> api.send(api.request("/api/v1/sessions/current")
                                        .DELETE()
                                        .header(HttpHeaders.AUTHORIZATION, "Bearer " + one.getCredentials()))))
                        .logoutUrl("/sign-out")
                        .logoutSuccessUrl("/sign-in"))
                .requestCache(cache -> cache.requestCache(wantedPage))
                .exceptionHandling(failures -> failures.authenticationEntryPoint(
                                (request, response, failure) -> turnAway(request, response, HttpStatus.UNAUTHORIZED))
                        .accessDeniedHandler(
                                (request, response, failure) -> turnAway(request, response, HttpStatus.FORBIDDEN)))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY)))
                .build();
    }

    private static String keyOf(Api api, String name, String secret) {
        if (name.isBlank()) {
            return secret.strip();
        }
        HttpResponse<byte[]> answer = api.send(api.request("/api/v1/sessions")
                        .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(
                                JsonMapper.shared().writeValueAsBytes(Map.of("name", name, "password", secret)))))
                .filter(any -> any.statusCode() < 500)
                .orElseThrow(() -> new AuthenticationServiceException("the API does not answer"));
        return JsonMapper.shared().readTree(answer.body()).path("secret").asString("");
    }

    private static Authentication check(Api api, String key) {
        int status = key.matches("[!-~]{1,512}")
                ? api.status(api.request("/api/v1/sessions/current").header(HttpHeaders.AUTHORIZATION, "Bearer " + key))
                : HttpStatus.UNAUTHORIZED.value();
        if (status / 100 == 4) {
            throw new BadCredentialsException("the API refused the key");
        }
        if (status != HttpStatus.OK.value()) {
            throw new AuthenticationServiceException("the API does not answer");
        }
        return UsernamePasswordAuthenticationToken.authenticated("key holder", key, List.of());
    }

    /** A script gets a status to act on, and a person the sign-in page. */
    private static void turnAway(HttpServletRequest request, HttpServletResponse response, HttpStatus status)
            throws IOException {
        if (request.getServletPath().startsWith("/api/")) {
            response.setStatus(status.value());
        } else {
            response.sendRedirect(request.getContextPath() + "/sign-in");
        }
    }
}
