package io.flankwatch.launcher.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.ApiApplication;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.dashboard.DashboardApplication;
import io.flankwatch.estimator.EstimatorApplication;
import io.flankwatch.launcher.console.Console;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the two servers and the three services, and stops them in the opposite order. */
final class Standalone {
    private static final Logger LOG = LoggerFactory.getLogger(Standalone.class);
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final ServeOptions options;
    private final DataFolder data;
    private final String adminKey;
    private final @Nullable Opening opening;
    private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
    private volatile boolean stopping;
    private String brokerAddress = "";

    Standalone(ServeOptions options, Path defaultFolder) {
        options.requireSense();
        Path folder = requireNonNullElse(options.data, defaultFolder);
        DiskWatch.requireRoom(folder);
        data = DataFolder.open(folder);
        options.requirePorts();
        this.options = options;
        running.push(data);
        Logs.alsoTo(data.resolve("flankwatch.log"));
        adminKey = data.secret("admin.key");
        opening = options.isOpen() ? Opening.of(options, data, Instant.now()) : null;
    }

    /**
     * Returns when all is ready. The end of the process stops it, even if it has started only in part.
     *
     * @param onTopics runs as soon as frames can be sent
     */
    synchronized void start(Runnable onTopics) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "stop"));
        new DiskWatch(data).start();
        CompletableFuture<Database> starting = CompletableFuture.supplyAsync(
                () -> launch("PostgreSQL", () -> Database.start(data)), work -> new Thread(work, "database").start());
        Database database;
        try {
            brokerAddress = launch("Kafka", this::broker).address();
        } finally {
            database = finished(starting);
        }
        launch("the estimator", this::estimator);
        if (opening != null) {
            data.announceOpenBroker(options.shownBroker());
        }
        data.announceBroker(brokerAddress);
        onTopics.run();
        launch("the API", () -> api(database));
        launch("the dashboard", this::dashboard);
        for (int port : List.of(options.estimatorPort, options.apiPort, options.port)) {
            if (!Waiting.until(PATIENCE, () -> stopping || Applications.isReady(options.url(port)))) {
                throw new UnavailableException(
                        options.shownUrl(port) + " did not become ready; see " + data.resolve("flankwatch.log"), null);
            }
        }
    }

    private static Database finished(CompletableFuture<Database> starting) {
        try {
            return starting.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UnavailableException cause ? cause : e;
        }
    }

    private Broker broker() throws Exception {
        return opening == null
                ? Broker.start(data)
                : Broker.startOpen(data, opening, options.boundBroker(), options.shownBroker());
    }

    private ConfigurableApplicationContext estimator() {
        Map<String, Object> settings = common(options.estimatorPort);
        settings.put("flankwatch.estimator.state-dir", data.resolve("estimator").toFile());
        settings.put("flankwatch.estimator.instance", "standalone");
        settings.put("flankwatch.estimator.partitions", 2);
        settings.put("spring.kafka.streams.properties.num.stream.threads", 1);
        return service(
                options.estimatorPort, EstimatorApplication.builder(), Applications.withoutApiLibraries(settings));
    }

    private ConfigurableApplicationContext api(Database database) {
        Map<String, Object> settings = common(options.apiPort);
        settings.put("spring.datasource.url", database.url());
        settings.put("spring.datasource.username", Database.USER);
        settings.put("spring.datasource.password", database.password());
        settings.put("spring.datasource.hikari.minimum-idle", 3);
        settings.put("spring.kafka.consumer.properties.group.instance.id", "standalone");
        settings.put("flankwatch.admin-key", adminKey);
        return service(options.apiPort, ApiApplication.builder(), settings);
    }

    private ConfigurableApplicationContext dashboard() {
        Map<String, Object> settings = common(options.port);
        settings.put("flankwatch.api-url", options.url(options.apiPort));
        // A browser shares cookies between the ports of a host, and a demo may run beside the real system.
        settings.put("server.servlet.session.cookie.name", "FLANKWATCH_SESSION_" + options.port);
        return service(options.port, DashboardApplication.builder(), Applications.withoutApiLibraries(settings));
    }

    private ConfigurableApplicationContext service(
            int port, SpringApplicationBuilder application, Map<String, Object> settings) {
        return Applications.start(
                opening == null ? application : opening.secure(application, settings, options.innerPort(port)),
                settings);
    }

    private Map<String, Object> common(int port) {
        return new HashMap<>(Map.of(
                "server.address", options.host(),
                "server.port", port,
                "spring.kafka.bootstrap-servers", brokerAddress,
                "spring.security.user.password", adminKey));
    }

    /** Starts a part, to be stopped before those that were started earlier. */
    <T extends AutoCloseable> T launch(String name, Callable<T> part) {
        if (stopping) {
            throw new UnavailableException("stopped while starting", null);
        }
        try {
            T started = part.call();
            running.push(started);
            return started;
        } catch (Exception e) {
            LoggerFactory.getLogger("start").error("{} did not start", name, e);
            throw new UnavailableException(
                    name + " did not start: " + UnavailableException.rootMessage(e) + "; see the logs in "
                            + data.resolve(""),
                    e);
        }
    }

    private void stop() {
        stopping = true;
        // Waits for a start that is under way, which would otherwise leave PostgreSQL behind.
        synchronized (this) {
            while (!running.isEmpty()) {
                try {
                    running.pop().close();
                } catch (Exception e) {
                    LOG.warn("A part did not stop cleanly: {}", UnavailableException.rootMessage(e));
                }
            }
        }
    }

    DataFolder data() {
        return data;
    }

    String brokerAddress() {
        return brokerAddress;
    }

    /** Signs its user in, so it is as secret as the key. */
    String signInLink() {
        return options.shownUrl(options.port) + "/sign-in#key=" + URLEncoder.encode(adminKey, UTF_8);
    }

    /** Says where things are, and then waits for the end of the process. */
    void serve(Console console, String dashboard) throws InterruptedException {
        console.out().println("Dashboard  " + dashboard);
        console.out()
                .println("API        " + options.shownUrl(options.apiPort) + "/api/v1, with the key in "
                        + data.resolve("admin.key"));
        if (opening != null) {
            console.out()
                    .println("Collectors " + options.shownBroker()
                            + ", with a login from: flankwatch credentials issue MACHINE");
            console.out()
                    .println("Trust      " + data.resolve(Opening.CA_FILE) + "; the server's certificate ends on "
                            + LocalDate.ofInstant(opening.identity().end(), ZoneOffset.UTC));
        }
        if (options.isExposed()) {
            console.err()
                    .println(
                            "warning: --host " + options.host()
                                    + " serves plain HTTP, so keys and passwords cross the network unprotected. Keep it behind a TLS proxy, or use --open NAME.");
        }
        console.out().flush();
        console.err().println("Ready. Ctrl-C stops it.");
        new CountDownLatch(1).await();
    }
}
