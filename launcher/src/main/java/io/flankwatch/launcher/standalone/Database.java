package io.flankwatch.launcher.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.UnavailableException;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A PostgreSQL server on loopback, durable, and behind a password from its first moment. */
public final class Database implements AutoCloseable {
    public static final String USER = "postgres";

    private static final String PID_FILE = "postgres/postmaster.pid";

    private final EmbeddedPostgres server;
    private final String password;

    private Database(EmbeddedPostgres server, String password) {
        this.server = server;
        this.password = password;
    }

    public static Database start(DataFolder data) throws IOException {
        Path cluster = data.resolve("postgres");
        Path unfinished = data.resolve("postgres.unfinished");
        String password = data.secret("postgres.password");
        stopLeftover(data);
        if (Files.exists(unfinished) || !Files.exists(cluster)) {
            // A first start that was cut short has stored nothing, and may have left half a program or half a cluster.
            Files.writeString(unfinished, "");
            FileSystemUtils.deleteRecursively(cluster);
            FileSystemUtils.deleteRecursively(data.resolve("programs"));
        }
        ProcessBuilder.Redirect log =
                ProcessBuilder.Redirect.appendTo(data.resolve("postgres.log").toFile());
        EmbeddedPostgres server = EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(
                        data.privateFolder("programs").resolve("postgres").toFile())
                .setDataDirectory(data.privateFolder("postgres"))
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPort(data.port("postgres.port"))
                .setPGStartupWait(Duration.ofSeconds(90))
                .setLocaleConfig("locale", "C")
                .setServerConfig("listen_addresses", Ports.LOOPBACK)
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("max_connections", "40")
                .setServerConfig("shared_buffers", "64MB")
                .setConnectConfig("password", password)
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setDataDirectoryCustomizer(folder -> {
                    if (Files.exists(unfinished)) {
                        secure(data, password, log);
                    }
                })
                .start();
        Files.deleteIfExists(unfinished);
        return new Database(server, password);
    }

    /** Sets the password in single-user mode, so that the server never listens without one. */
    private static void secure(DataFolder data, String password, ProcessBuilder.Redirect log) {
        try (Stream<Path> programs =
                Files.find(data.resolve("programs"), 4, (file, kind) -> file.endsWith("bin/postgres"))) {
            Path cluster = data.resolve("postgres");
            Files.writeString(cluster.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
            List<String> command = new ArrayList<>();
            // PostgreSQL refuses to run as root; in a user namespace of its own, root is nobody.
            if (Files.getAttribute(cluster, "unix:uid").equals(0)) {
                command.addAll(List.of("unshare", "-U"));
            }
            command.addAll(List.of(
                    programs.findFirst().orElseThrow().toString(), "--single", "-D", cluster.toString(), "postgres"));
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log)
                    .start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(("alter role " + USER + " password '" + password.replace("'", "''") + "'\n").getBytes(UTF_8));
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("the database's password could not be set");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The server that runs on a folder. After a reboot the process id may be another program's, which does not count. */
    static Optional<ProcessHandle> server(DataFolder data) throws IOException {
        Path pidFile = data.resolve(PID_FILE);
        if (!Files.exists(pidFile)) {
            return Optional.empty();
        }
        return new String(Files.readAllBytes(pidFile), UTF_8)
                .lines()
                .findFirst()
                .filter(line -> line.matches("-?\\d{1,9}"))
                .flatMap(pid -> ProcessHandle.of(Math.abs(Long.parseLong(pid))))
                .filter(process -> serves(process, data.resolve("postgres")));
    }

    /** A killed Java leaves its server running. */
    public static void stopLeftover(DataFolder data) throws IOException {
        Path cluster = data.resolve("postgres");
        Optional<ProcessHandle> leftover = server(data);
        if (leftover.isPresent()) {
            leftover.get().destroy();
            if (!Waiting.until(Duration.ofSeconds(60), () -> !serves(leftover.get(), cluster))) {
                throw new UnavailableException(
                        "PostgreSQL from the last run, process "
                                + leftover.get().pid() + ", does not stop; close the programs that are connected to it",
                        null);
            }
        }
        Files.deleteIfExists(data.resolve(PID_FILE));
    }

    private static boolean serves(ProcessHandle process, Path cluster) {
        String line = process.info().commandLine().orElse("");
        return line.contains("bin/postgres ") && line.contains("-D " + cluster + " ");
    }

    public String url() {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + server.getPort() + "/postgres";
    }

    public String password() {
        return password;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
