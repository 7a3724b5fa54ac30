package io.flankwatch.launcher.standalone;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.context.support.StandardServletEnvironment;

/** Runs a service on the class path that all share, as if it had only its own. */
public final class Applications {
    private static final String DATABASE = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Applications() {}

    /** For the services that have neither a database nor OpenAPI. */
    public static Map<String, Object> withoutApiLibraries(Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put("spring.autoconfigure.exclude", DATABASE);
        all.put("springdoc.api-docs.enabled", false);
        return all;
    }

    /** The settings outrank the environment, which may hold those of another Spring program. */
    public static ConfigurableApplicationContext start(
            SpringApplicationBuilder application, Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put("management.metrics.use-global-registry", false);
        all.put("server.shutdown", "immediate");
        all.put("server.tomcat.threads.min-spare", 2);
        all.put("spring.thymeleaf.check-template-location", false);
        StandardServletEnvironment environment = new StandardServletEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("standalone", all));
        return application
                .environment(environment)
                .registerShutdownHook(false)
                .logStartupInfo(false)
                .run();
    }

    public static boolean isReady(String url) {
        HttpRequest probe = HttpRequest.newBuilder(URI.create(url + "/actuator/health/readiness"))
                .timeout(Duration.ofSeconds(20))
                .build();
        return CLIENT.sendAsync(probe, HttpResponse.BodyHandlers.discarding())
                .handle((answer, failure) -> answer != null && answer.statusCode() == 200)
                .join();
    }
}
