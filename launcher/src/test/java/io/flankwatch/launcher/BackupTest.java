package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.launcher.standalone.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path folder;

    private Path data;
    private Path backup;
    private Path restored;

    @BeforeEach
    void writeDataFolder() throws IOException {
        data = folder.resolve("data");
        backup = folder.resolve("backup.zip");
        restored = folder.resolve("restored");
        DataFolder.open(data).close();
        byte[] segment = new byte[200_000];
        new Random(1).nextBytes(segment);
        Files.write(Files.createDirectories(data.resolve("kafka/topic-0")).resolve("0.log"), segment);
        Files.createDirectories(data.resolve("postgres/pg_notify"));
        Files.writeString(Files.createDirectories(data.resolve("estimator")).resolve("copy"), "rebuilt");
        Files.writeString(data.resolve("admin.key"), "secret\n");
        Outcome.of("backup", "--data", data, "--out", backup).succeeded();
    }

    private Outcome restore(Path file) {
        return Outcome.of("restore", file, "--data", restored);
    }

    private Path zip(String format, String name) throws IOException {
        Path file = folder.resolve("made.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String entry : List.of("flankwatch-backup.format", "data/flankwatch.format", name)) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(format.getBytes(UTF_8));
            }
        }
        return file;
    }

    @Test
    void allThatLastsComesBackForItsOwnerAlone() throws IOException {
        restore(backup).succeeded();

        assertThat(restored.resolve("kafka/topic-0/0.log")).hasSameBinaryContentAs(data.resolve("kafka/topic-0/0.log"));
        assertThat(restored.resolve("postgres/pg_notify")).isEmptyDirectory();
        assertThat(restored.resolve("estimator")).doesNotExist();
        for (Path secret : List.of(backup, restored.resolve("admin.key"))) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void aBackupOfFormatOneIsRestored() throws IOException {
        restore(Path.of("src/test/resources/backup-format-1.zip")).succeeded();

        assertThat(restored.resolve("admin.key")).hasContent("only for this sample");
        assertThat(restored.resolve("postgres/pg_notify")).isEmptyDirectory();
        DataFolder.open(restored).close();
    }

    @Test
    void aDamagedBackupLeavesNothingBehind() throws IOException {
        byte[] bytes = Files.readAllBytes(backup);
        restore(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length / 2)))
                .refusedWith("damaged or cut short");
        bytes[bytes.length / 2] ^= 1;
        restore(Files.write(folder.resolve("flipped.zip"), bytes)).refusedWith("0.log");

        assertThat(restored).isEmptyDirectory();
    }

    @Test
    void whatIsNoBackupOfThisReleaseIsRefused() throws IOException {
        restore(zip("2", "data/more")).refusedWith("run the release that wrote it");
        restore(zip("1", "data/../beside")).refusedWith("outside the data folder");
        restore(data.resolve("admin.key")).refusedWith("no backup");

        assertThat(folder.resolve("beside")).doesNotExist();
    }

    @Test
    void nothingIsOverwritten() {
        Outcome.of("restore", backup, "--data", data).refusedWith("no empty folder");
        Outcome.of("backup", "--data", data, "--out", data.resolve("admin.key")).refusedWith("outside the data folder");
        Outcome.of("backup", "--data", restored, "--out", backup).refusedWith("no data folder");

        assertThat(data.resolve("admin.key")).hasContent("secret");
    }
}
