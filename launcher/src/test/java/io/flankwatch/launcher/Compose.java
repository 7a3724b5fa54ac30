package io.flankwatch.launcher;

import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What docker-compose.yml and the Dockerfile give each container, with passwords made as a user makes them. */
final class Compose {
    static final Path ROOT = Needs.ROOT.toAbsolutePath().normalize();
    /** Each of Flankwatch's services, by its name in the file. */
    static final List<String> SERVICES = List.of("estimator", "api", "dashboard", "collector");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):\\?[^}]*}");

    final Path folder;
    final Map<String, String> variables;

    Compose(Path folder) throws IOException {
        this.folder = folder;
        Program.run(folder, ROOT.resolve("deploy/compose/make-env")).succeeded();
        variables = assignments(Files.readAllLines(folder.resolve(".env")).stream());
    }

    static String text(String file) throws IOException {
        return Files.readString(ROOT.resolve(file));
    }

    static JsonNode yaml(String text) {
        return JsonMapper.shared().valueToTree(new Yaml().load(text));
    }

    /** Lines of NAME=VALUE, among comments. */
    static Map<String, String> assignments(Stream<String> lines) {
        Map<String, String> all = new LinkedHashMap<>();
        lines.filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("=", 2))
                .forEach(pair -> all.put(pair[0], pair[1]));
        return all;
    }

    /** The arguments of one kind of instruction, in the stage that is shipped. */
    static List<String> dockerfile(String instruction) throws IOException {
        String all = text("Dockerfile");
        return all.substring(all.lastIndexOf("\nFROM "))
                .lines()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1))
                .toList();
    }

    JsonNode service(String name) throws IOException {
        return service("docker-compose.yml", name);
    }

    private JsonNode service(String file, String name) throws IOException {
        return yaml(VARIABLE.matcher(text(file))
                        .replaceAll(use -> Matcher.quoteReplacement(variables.get(use.group(1)))))
                .at("/services/" + name);
    }

    Map<String, String> environment(String name) throws IOException {
        return environment("docker-compose.yml", name);
    }

    private Map<String, String> environment(String file, String name) throws IOException {
        Map<String, String> all = new LinkedHashMap<>();
        service(file, name).path("environment").forEachEntry((key, value) -> all.put(key, value.asString()));
        return all;
    }

    /** The broker's settings in a file, named as its image names them, with its listeners on these ports of loopback. */
    Map<String, String> brokerSettings(String file, Map<Integer, Integer> ports) throws IOException {
        Map<String, String> settings = new LinkedHashMap<>();
        environment(file, "kafka")
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace("___", "-")
                                .replace('_', '.'),
                        Pattern.compile("[\\w.]*:(909\\d)")
                                .matcher(value)
                                .replaceAll(address ->
                                        Ports.LOOPBACK + ":" + ports.get(Integer.valueOf(address.group(1))))));
        settings.keySet().removeAll(List.of("heap.opts", "log.dirs"));
        return settings;
    }

    /** Runs a service's jar as its image would, with only its addresses and folders replaced by those of this computer. */
    Program start(String name, int port, Map<String, String> places, Map<String, String> more) throws IOException {
        JsonNode service = service(name);
        String module = service.at("/build/args/SERVICE").asString();
        Map<String, String> all = new LinkedHashMap<>(places);
        all.put("0.0.0.0", Ports.LOOPBACK);
        all.put(
                "/var/lib/flankwatch",
                Files.createDirectories(folder.resolve(name)).toString());
        all.put(
                "/opt/flankwatch/service.jar",
                ROOT.resolve(module + "/target/" + module + "-boot.jar").toString());
        for (JsonNode volume : service.path("volumes")) {
            String[] sides = volume.asString().split(":", -1);
            if (sides[0].startsWith("./")) {
                all.put(
                        sides[1],
                        Files.writeString(Files.createTempFile(folder, name, ".yaml"), moved(text(sides[0]), all))
                                .toString());
            }
        }
        Map<String, String> environment = assignments(dockerfile("ENV").stream());
        environment.putAll(environment(name));
        environment.putAll(more);
        environment.replaceAll((key, value) -> moved(value, all));
        environment.put("SERVER_PORT", String.valueOf(port));
        List<String> command = Stream.concat(
                        yaml(dockerfile("ENTRYPOINT").get(0)).valueStream().skip(1),
                        service.path("command").valueStream())
                .map(word -> moved(word.asString(), all))
                .toList();
        return new Program(
                folder.resolve(name),
                environment,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Program.QUICK_START,
                command);
    }

    static String moved(String text, Map<String, String> places) {
        String result = text;
        for (Map.Entry<String, String> place : places.entrySet()) {
            result = result.replace(place.getKey(), place.getValue());
        }
        return result;
    }

    /** Whether the images' health check passes. */
    boolean isHealthy(int port) throws IOException {
        return new Program(folder, Map.of("SERVER_PORT", String.valueOf(port)), ROOT.resolve("deploy/image/ready"))
                        .ended()
                        .code()
                == 0;
    }
}
