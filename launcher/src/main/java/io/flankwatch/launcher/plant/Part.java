package io.flankwatch.launcher.plant;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.standalone.Applications;
import io.flankwatch.launcher.standalone.Ports;
import io.flankwatch.launcher.standalone.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One process of the plant, which can be ended and started again on the same folder and port. */
public final class Part implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Role role;
    private final Path folder;
    private final int port;
    private final List<String> command = new ArrayList<>();
    private volatile @Nullable Process process;

    Part(Role role, Path folder, int port, List<String> javaOptions, Map<String, ?> settings) {
        this.role = role;
        this.folder = folder;
        this.port = port;
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx" + role.heapMegabytes + "m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError"));
        // A killed process leaves behind what it has unpacked.
        command.add("-Djava.io.tmpdir=" + folder);
        command.addAll(javaOptions);
        command.addAll(List.of(PartMain.class.getName(), role.name(), folder.toString()));
        settings.forEach((name, value) -> command.add(name + "=" + value));
    }

    /** Returns at once. The environment is the place for secrets, which the command line would show to all. */
    Part start(Map<String, String> environment) {
        try {
            Files.createDirectories(folder);
            Files.deleteIfExists(folder.resolve(PartMain.STARTED));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            folder.resolve("output.log").toFile()));
            builder.environment().putAll(environment);
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            process = builder.start();
            return this;
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
    }

    public Part awaitReady() {
        if (!Waiting.until(PATIENCE, () -> !handle().isAlive() || isReady())) {
            throw new UnavailableException(this + " did not become ready; see " + folder, null);
        }
        requireAlive();
        return this;
    }

    public boolean isReady() {
        return hasStarted() && (role == Role.BROKER || role == Role.PASS_THROUGH || Applications.isReady(url()));
    }

    public boolean hasStarted() {
        return Files.exists(folder.resolve(PartMain.STARTED));
    }

    public void requireAlive() {
        if (!handle().isAlive()) {
            throw new UnavailableException(this + " has ended; see " + folder, null);
        }
    }

    public String url() {
        return "http://" + Ports.LOOPBACK + ":" + port;
    }

    public Path folder() {
        return folder;
    }

    public ProcessHandle handle() {
        return requireNonNull(process).toHandle();
    }

    /** As kill -9 does. */
    public void kill() {
        requireNonNull(process).destroyForcibly().onExit().join();
    }

    /** Asks it to stop, and kills it if it does not. */
    @Override
    public void close() {
        // Process.destroy would close the pipe too, at which the part halts.
        handle().destroy();
        Waiting.until(Duration.ofSeconds(40), () -> !handle().isAlive());
        kill();
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
