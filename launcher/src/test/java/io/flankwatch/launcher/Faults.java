package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flankwatch.events.Topic;
import io.flankwatch.launcher.plant.Part;
import io.flankwatch.launcher.plant.Plant;
import io.flankwatch.launcher.plant.Role;
import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.springframework.util.FileSystemUtils;

/** A plant of separate processes, and the harm that can be done to it. Faults overlap: each waits only for its own victim. */
final class Faults implements AutoCloseable {
    enum Kind {
        KILL_COLLECTOR,
        KILL_ESTIMATOR,
        KILL_API,
        KILL_DASHBOARD,
        KILL_BROKER,
        KILL_DATABASE,
        CUT_BROKER,
        CUT_DATABASE,
        REPEAT_MESSAGES,
        SEND_UNREADABLE,
        WIPE_STATE,
        ADD_AND_REMOVE_ESTIMATOR,
        ADD_AND_REMOVE_API
    }

    static final String COLLECTED = "collected";

    /** The timeouts are shorter than a plant's, so that the test does not spend its time waiting. */
    private static final Map<String, Object> ESTIMATOR =
            Map.of("spring.kafka.streams.properties.main.consumer.session.timeout.ms", 7000);

    private static final Map<String, Object> API = Map.of(
            "spring.kafka.consumer.properties.session.timeout.ms", 7000,
            "flankwatch.limits.requests-per-second", 10_000,
            // A new profile would come at another moment in the two runs.
            "flankwatch.learning.interval", "100h");

    final Plant plant;
    final Records kafka;
    final Client client;
    final Part dashboard;
    /** As topic/partition/offset. */
    final Set<String> unreadable = new TreeSet<>();

    private final Path folder;
    private final Random random;
    private final List<Wire> wires = new ArrayList<>();
    private final Part estimator;
    private final Part api;
    private Program collector;
    private int added;

    Faults(Path folder, Random random) throws IOException {
        this.folder = folder;
        this.random = random;
        plant = new Plant(folder, Program.QUICK_START, port -> {
            wires.add(new Wire(port));
            return wires.get(wires.size() - 1).port;
        });
        estimator = plant.add(Role.ESTIMATOR, "estimator", ESTIMATOR);
        api = plant.add(Role.API, "api", API);
        dashboard = plant.add(Role.DASHBOARD, "dashboard", Map.of("flankwatch.api-url", api.url()));
        client = clientOf(api);
        kafka = new Records(plant.brokerAddress());
        Files.writeString(
                folder.resolve("collector.yaml"),
                "format: 1\nmachine: " + COLLECTED + "\nkafka: " + plant.brokerAddress() + "\nport: " + Ports.free()
                        + "\nsimulator: {speed_up: 10}\n");
        startCollector();
    }

    private Client clientOf(Part instance) {
        return new Client(instance.url(), "Bearer " + plant.key());
    }

    private void startCollector() throws IOException {
        collector = Program.flankwatch(folder, "collect", "--config", "collector.yaml");
    }

    void strike(Kind kind) throws Exception {
        Thread.sleep(random.nextInt(1500));
        switch (kind) {
            case KILL_COLLECTOR -> {
                collector.kill();
                startCollector();
            }
            case KILL_ESTIMATOR -> killAndStart(estimator);
            case KILL_API -> killAndStart(api);
            case KILL_DASHBOARD -> {
                dashboard.kill();
                plant.start(dashboard);
            }
            case KILL_BROKER -> killAndStart(plant.broker());
            case KILL_DATABASE -> {
                List<ProcessHandle> processes = plant.databaseProcesses();
                assertThat(processes).hasSizeGreaterThan(3).allSatisfy(ProcessHandle::destroyForcibly);
                Thread.sleep(500 + random.nextInt(2000));
                await().atMost(Program.PATIENCE).ignoreExceptions().untilAsserted(plant::restartDatabase);
            }
            case CUT_BROKER -> {
                up(estimator);
                wires.get(0).cut(random.nextInt(3000));
            }
            case CUT_DATABASE -> {
                up(api);
                wires.get(1).cut(random.nextInt(3000));
            }
            case REPEAT_MESSAGES -> repeat();
            case SEND_UNREADABLE -> sendUnreadable();
            case WIPE_STATE -> {
                up(estimator).kill();
                assertThat(FileSystemUtils.deleteRecursively(estimator.folder().resolve("state")))
                        .isTrue();
                plant.start(estimator);
            }
            case ADD_AND_REMOVE_ESTIMATOR -> addAndRemove(Role.ESTIMATOR, ESTIMATOR, estimator);
            case ADD_AND_REMOVE_API -> addAndRemove(Role.API, API, api);
        }
    }

    private void killAndStart(Part part) throws InterruptedException {
        up(part);
        // Some work must be under way.
        Thread.sleep(500 + random.nextInt(1000));
        part.kill();
        plant.start(part);
    }

    /** A service that starts while its server is away gives up, and is started again, as a supervisor would. */
    Part up(Part part) {
        await().atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .until(() -> {
                    for (Part one : List.of(estimator, api, part)) {
                        if (!one.handle().isAlive()) {
                            assertThat(one.hasStarted())
                                    .as(one + " has ended by itself")
                                    .isFalse();
                            plant.start(one);
                        }
                    }
                    return part.isReady();
                });
        return part;
    }

    private void repeat() throws Exception {
        up(plant.broker());
        for (Topic<?> topic : List.of(Topic.FRAMES, Topic.COMMANDS, Topic.ESTIMATES, Topic.ALERTS)) {
            List<Future<?>> sent = new ArrayList<>();
            for (ConsumerRecord<String, byte[]> record : kafka.latest(topic, 40)) {
                if (!unreadable.contains(topic.name() + "/" + record.partition() + "/" + record.offset())) {
                    sent.add(kafka.send(topic, record.key(), record.value()));
                }
            }
            for (Future<?> one : sent) {
                one.get();
            }
        }
    }

    private void sendUnreadable() throws Exception {
        for (Topic<?> topic : List.of(Topic.FRAMES, Topic.COMMANDS, Topic.ESTIMATES, Topic.ALERTS)) {
            byte[] noise = new byte[random.nextInt(200)];
            random.nextBytes(noise);
            for (byte[] value : Arrays.asList(noise, null)) {
                RecordMetadata place =
                        kafka.send(topic, "lathe-" + random.nextInt(12), value).get();
                unreadable.add(topic.name() + "/" + place.partition() + "/" + place.offset());
            }
        }
    }

    /** The new one must get a share of the work before it is stopped or killed. */
    private void addAndRemove(Role role, Map<String, Object> settings, Part first) throws Exception {
        Part second = up(plant.add(role, role.name().toLowerCase(Locale.ROOT) + "-" + ++added, settings));
        up(first);
        Client metrics = role == Role.API ? clientOf(second) : Client.basic(second.url(), plant.key());
        Pattern works = Pattern.compile("flankwatch_events_total.*(frames|estimates).v1\"} [1-9]");
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> works.matcher(metrics.get("/actuator/prometheus").body())
                        .find());
        if (role == Role.API) {
            eachHearsOfTheOthersWork(clientOf(second));
        }
        if (random.nextBoolean()) {
            second.close();
        } else {
            second.kill();
        }
    }

    private void eachHearsOfTheOthersWork(Client second) throws Exception {
        String machine = "idle-" + added;
        HttpRequest listen = HttpRequest.newBuilder(URI.create(second.url() + "/api/v1/events"))
                .header("Authorization", second.authorization())
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(listen, HttpResponse.BodyHandlers.ofLines())
                .body()) {
            client.send("POST", "/api/v1/tools", "{'machine':'" + machine + "','station':'1'}")
                    .json();
            assertThat(lines.anyMatch(line -> line.contains(machine))).isTrue();
        }
        for (int lathe = 0; lathe < 12; lathe++) {
            second.awaitJson(
                    "/api/v1/machines/lathe-" + lathe + "/signals",
                    json -> !json.get("items").isEmpty());
        }
    }

    /** Returns when the services all run, with the collector stopped. */
    void calmDown() throws IOException {
        List.of(plant.broker(), estimator, api, dashboard).forEach(this::up);
        collector.close();
    }

    @Override
    public void close() throws IOException {
        collector.kill();
        kafka.close();
        plant.close();
        for (Wire wire : wires) {
            wire.close();
        }
    }
}
