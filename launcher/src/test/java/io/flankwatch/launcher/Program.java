package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, with its output in files. */
final class Program implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("flankwatch.test.patience", 180));

    /** For processes that mostly start: without its slower compiler and its check of bytecode, Java does that in under half the time. */
    static final List<String> QUICK_START =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote");

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, Map<String, String> environment, Object... command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Outcome.words(command))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Runs a command to its end. */
    static Outcome run(Path folder, Object... command) throws IOException {
        return new Program(folder, Map.of(), command).ended();
    }

    static Program flankwatch(Path folder, Object... args) throws IOException {
        return flankwatch(folder, Map.of(), args);
    }

    static Program flankwatch(Path folder, Map<String, String> environment, Object... args) throws IOException {
        return new Program(folder, environment, Needs.ROOT.resolve("flankwatch").toAbsolutePath(), Outcome.words(args));
    }

    /** Waits for a match on standard output, and returns its first group. */
    String awaitOutput(String pattern) throws IOException {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive()
                        || Pattern.compile(pattern)
                                .matcher(Files.readString(out))
                                .find());
        Matcher match = Pattern.compile(pattern).matcher(Files.readString(out));
        assertThat(match.find())
                .as(Files.readString(out) + Files.readString(err))
                .isTrue();
        return match.group(1);
    }

    Outcome ended() throws IOException {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    String output() throws IOException {
        return Files.readString(out) + Files.readString(err);
    }

    void signal(String name) throws IOException {
        run(out.getParent(), "sh", "-c", "kill -" + name + " " + process.pid()).succeeded();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        try {
            ended();
        } finally {
            process.destroyForcibly();
        }
    }
}
