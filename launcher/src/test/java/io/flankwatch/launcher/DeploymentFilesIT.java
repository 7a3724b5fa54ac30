package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.server.config.AbstractKafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The deployment files, through their own validators. Nothing here needs a container engine or a cluster. */
class DeploymentFilesIT {
    private static final Path PROMETHEUS = Compose.ROOT.resolve("deploy/prometheus");

    @TempDir
    Path folder;

    private Outcome composeConfig(Object... more) throws IOException {
        return Program.run(
                folder,
                Needs.program("docker-compose"),
                "--env-file",
                folder.resolve(".env"),
                "-f",
                Compose.ROOT.resolve("docker-compose.yml"),
                Outcome.words(more),
                "config");
    }

    @Test
    void composeTakesItsFilesAndEveryContainerIsConfinedAndChecked() throws IOException {
        Compose compose = new Compose(folder);
        JsonNode services = Compose.yaml(composeConfig().succeeded().out()).get("services");

        assertThat(services.propertyNames())
                .containsAll(Compose.SERVICES)
                .contains("kafka", "postgres", "prometheus", "grafana");
        for (String name : services.propertyNames()) {
            JsonNode service = services.get(name);
            assertThat(service.get("environment"))
                    .isEqualTo(compose.service(name).get("environment"));
            assertThat(service.at("/healthcheck/test")).as(name).isNotEmpty();
            assertThat(
                            service.has("build")
                                    ? Compose.dockerfile("USER").get(0)
                                    : service.get("user").asString())
                    .doesNotMatch("(0|root)(:.*)?");
            assertThat(service.path("ports")).allMatch(port -> port.toString().contains("127.0.0.1"));
            compose.environment(name).forEach((key, value) -> {
                if (key.matches(".*(PASSWORD|KEY)")) {
                    assertThat(value).as(key).isIn(compose.variables.values());
                }
            });
            for (JsonNode volume : compose.service(name).path("volumes")) {
                if (volume.asString().startsWith("./")) {
                    assertThat(Compose.ROOT.resolve(volume.asString().split(":", 2)[0]))
                            .exists();
                }
            }
            if (service.has("build")) {
                assertThat(service.get("image").asString()).endsWith(":" + System.getProperty("flankwatch.version"));
            }
        }
        assertThat(AbstractKafkaConfig.CONFIG_DEF.names())
                .containsAll(compose.brokerSettings("docker-compose.yml", EmbeddedServers.PORTS)
                        .keySet());

        Files.writeString(
                folder.resolve(".env"),
                "BROKER_NAME=wear.plant.example\nBROKER_PEM=./broker.pem\n",
                StandardOpenOption.APPEND);
        assertThat(composeConfig("-f", Compose.ROOT.resolve("deploy/compose/collectors.yml"))
                        .succeeded()
                        .out())
                .contains("COLLECTORS://wear.plant.example:9093");
    }

    @Test
    void composeRefusesToStartWithoutPasswords() throws IOException {
        Files.writeString(folder.resolve(".env"), "");
        Outcome outcome = composeConfig();

        assertThat(outcome.code()).isNotZero();
        assertThat(outcome.err()).contains("run deploy/compose/make-env");
    }

    @Test
    void promtoolTakesTheConfigurationAndTheDashboardsQueriesAndEveryAlertIsTested() throws IOException {
        String promtool = Needs.program("promtool");
        Program.run(folder, promtool, "check", "config", "--syntax-only", PROMETHEUS.resolve("prometheus.yml"))
                .succeeded();
        Outcome tested = Program.run(folder, promtool, "test", "rules", PROMETHEUS.resolve("rules.test.yml"));
        assertThat(tested.code()).as(tested.out() + tested.err()).isZero();
        assertThat(Compose.yaml(Compose.text("deploy/prometheus/rules.test.yml"))
                        .findValuesAsString("alertname"))
                .hasSameElementsAs(Compose.yaml(Compose.text("deploy/prometheus/rules.yml"))
                        .findValuesAsString("alert"));

        List<String> queries = Monitoring.dashboardQueries();
        Path asRules = Files.writeString(
                folder.resolve("panels.yml"),
                "groups:\n- name: panels\n  rules:\n"
                        + IntStream.range(0, queries.size())
                                .mapToObj(i -> "  - {record: panel" + i + ", expr: '" + queries.get(i) + "'}\n")
                                .collect(Collectors.joining()));
        assertThat(Program.run(folder, promtool, "check", "rules", asRules)
                        .succeeded()
                        .out())
                .contains(queries.size() + " rules found");
    }

    @Test
    void systemdTakesTheUnit() throws IOException {
        String unit = Compose.text("deploy/systemd/flankwatch-collector@.service")
                .replace(
                        "/opt/flankwatch-collector",
                        Compose.ROOT.resolve("edge-collector/src/archive").toString());
        Path file = Files.writeString(folder.resolve("flankwatch-collector@lathe-7.service"), unit);

        // A misspelt setting gives only a warning.
        assertThat(Program.run(folder, Needs.program("systemd-analyze"), "verify", file)
                        .succeeded()
                        .err())
                .doesNotContain("flankwatch-collector");
    }

    private String kustomized(String name) throws IOException {
        return Program.run(folder, Needs.program("kustomize"), "build", Compose.ROOT.resolve(name))
                .succeeded()
                .out();
    }

    private static List<HasMetadata> resources(String yaml) {
        KubernetesSerialization reader = new KubernetesSerialization();
        return Stream.of(yaml.split("(?m)^---$", -1))
                .<HasMetadata>map(reader::unmarshal)
                .toList();
    }

    /** The model keeps a field that it does not know as an additional property. */
    private static List<Object> unknownFields(Object part) throws ReflectiveOperationException {
        List<Object> unknown = new ArrayList<>();
        if (part instanceof Collection<?> items) {
            for (Object item : items) {
                unknown.addAll(unknownFields(item));
            }
        } else if (part instanceof KubernetesResource) {
            for (Field field : part.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                if (field.getName().equals("additionalProperties")) {
                    unknown.addAll(((Map<?, ?>) field.get(part)).keySet());
                } else if (!Modifier.isStatic(field.getModifiers())) {
                    unknown.addAll(unknownFields(field.get(part)));
                }
            }
        }
        return unknown;
    }

    private static <T> Stream<T> only(Class<T> kind, List<HasMetadata> all) {
        return all.stream().filter(kind::isInstance).map(kind::cast);
    }

    @ParameterizedTest
    @ValueSource(strings = {"k8s/base", "k8s/overlays/example"})
    void kustomizeBuildsResourcesThatKubernetesKnows(String name) throws Exception {
        String yaml = kustomized(name);
        List<HasMetadata> all = resources(yaml);

        assertThat(only(GenericKubernetesResource.class, all)).isEmpty();
        assertThat(unknownFields(all)).isEmpty();
        assertThat(unknownFields(resources(yaml.replace("runAsNonRoot", "runAsNotRoot"))))
                .contains("runAsNotRoot");
        List<PodTemplateSpec> pods = Stream.concat(
                        only(StatefulSet.class, all).map(set -> set.getSpec().getTemplate()),
                        only(Deployment.class, all).map(set -> set.getSpec().getTemplate()))
                .toList();
        assertThat(pods)
                .extracting(pod -> pod.getSpec().getContainers().get(0).getName())
                .containsExactly("estimator", "api", "dashboard");
        for (PodTemplateSpec pod : pods) {
            Container container = pod.getSpec().getContainers().get(0);
            Set<Map.Entry<String, String>> labels =
                    pod.getMetadata().getLabels().entrySet();
            assertThat(only(Service.class, all))
                    .filteredOn(service ->
                            labels.containsAll(service.getSpec().getSelector().entrySet()))
                    .hasSize(1);
            assertThat(only(PodDisruptionBudget.class, all))
                    .filteredOn(budget -> labels.containsAll(
                            budget.getSpec().getSelector().getMatchLabels().entrySet()))
                    .hasSize(1);
            assertThat(Compose.dockerfile("USER").get(0))
                    .startsWith(pod.getSpec().getSecurityContext().getRunAsUser() + ":");
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getReadinessProbe().getHttpGet().getPath()).isEqualTo("/actuator/health/readiness");
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(container.getImage()).endsWith(":" + System.getProperty("flankwatch.version"));
        }
    }

    @Test
    void theOverlaySignsInToKafkaAsTheTestedExampleDoes() throws IOException {
        assertThat(only(ConfigMap.class, resources(kustomized("k8s/overlays/example")))
                        .findFirst()
                        .orElseThrow()
                        .getData())
                .containsAllEntriesOf(Compose.assignments(
                        Compose.text("deploy/kafka/service.env").lines()));
    }
}
