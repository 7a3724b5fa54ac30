package io.flankwatch.collector.photos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.flankwatch.collector.CollectorConfig;
import io.flankwatch.events.v1.SourceState;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The API is played by a server that gives a set answer. PhotosIT has the real one. */
class PhotoFolderTest {
    private static final Instant NOW = Instant.parse("2030-01-31T14:05:00Z");

    private final List<String> received = new CopyOnWriteArrayList<>();
    private volatile int status = 201;
    private HttpServer api;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        api.createContext("/api/v1/photos", call -> {
            received.add(new String(call.getRequestBody().readAllBytes(), UTF_8) + " "
                    + URLDecoder.decode(call.getRequestURI().getRawQuery(), UTF_8));
            byte[] answer = "{\"detail\":\"the cause\"}".getBytes(UTF_8);
            call.sendResponseHeaders(status, answer.length);
            call.getResponseBody().write(answer);
            call.close();
        });
        api.start();
    }

    @AfterEach
    void stop() {
        api.stop(0);
    }

    private PhotoFolder watch(String more) throws IOException {
        Path file = Files.writeString(
                folder.resolve("collector.yaml"),
                "format: 1\nmachine: Süd 7\ndata: d\nphotos:\n  folder: .\n  api: http://127.0.0.1:"
                        + api.getAddress().getPort() + "\n" + more);
        return (PhotoFolder)
                CollectorConfig.read(file, new Findings(note -> {})).tasks().get(0);
    }

    private Path drop(String name, String content, int secondsAgo) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.setLastModifiedTime(
                Files.writeString(folder.resolve(name), content), FileTime.from(NOW.minusSeconds(secondsAgo)));
    }

    @Test
    void photosGoOldestFirstOnceTheyHaveStoppedGrowing() throws Exception {
        PhotoFolder watcher = watch("  key: k\n  station: T01\n");
        drop("a.JPG", "half", 5);
        drop("T02/b.png", "second", 60);
        drop("c.tif", "first", 120);
        drop("._c.tif", "a Mac's shadow", 120);
        watcher.look(NOW);
        drop("a.JPG", "whole", 4);
        watcher.look(NOW);
        assertThat(received)
                .containsExactly(
                        "first machine=Süd 7&station=T01&takenAt=2030-01-31T14:03:00Z",
                        "second machine=Süd 7&station=T02&takenAt=2030-01-31T14:04:00Z");
        drop("T02/b.png", "the same name again", -3600);
        watcher.look(NOW);
        watcher.look(NOW);
        assertThat(received).hasSize(4);
        assertThat(received.get(2)).startsWith("whole");
        assertThat(received.get(3)).endsWith("takenAt=" + NOW);
        assertThat(folder.resolve("sent/T02").toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 429, 503})
    void aPhotoWaitsForAsLongAsTheApiIsNotReadyForIt(int trouble) throws Exception {
        PhotoFolder watcher = watch("  key: k\n  afterwards: delete\n");
        Path photo = drop("T01/a.png", "photo", 1);
        status = trouble;
        watcher.look(NOW);
        assertThat(watcher.look(NOW.plus(Duration.ofDays(3)))).isFalse();
        assertThat(photo).exists();
        assertThat(watcher.health().get(0).getDetail()).isEqualTo("photos wait: the cause");
        status = 201;
        watcher.look(NOW.plus(Duration.ofDays(4)));
        assertThat(photo).doesNotExist();
        assertThat(watcher.health().get(0).getState()).isEqualTo(SourceState.SOURCE_STATE_CONNECTED);
    }

    @ParameterizedTest
    @CsvSource({"400, 10, 40", "409, 3000, 4000"})
    void aFileThatIsTurnedDownIsSetAsideWithTheReasonAfterAWhile(int refusal, int stillThere, int gone)
            throws Exception {
        PhotoFolder watcher = watch("  key: k\n");
        Path photo = drop("T01/a.png", "photo", 1);
        drop("nowhere.png", "photo", 1);
        status = refusal;
        watcher.look(NOW);
        watcher.look(NOW.plusSeconds(stillThere));
        assertThat(photo).exists();
        watcher.look(NOW.plusSeconds(gone));
        assertThat(folder.resolve("rejected/T01/a.png")).hasContent("photo");
        assertThat(folder.resolve("rejected/T01/a.png.txt")).hasContent("the cause");
        assertThat(folder.resolve("rejected/nowhere.png.txt")).content().contains("its station is not known");
    }

    @Test
    void aMissingKeyIsNamed() {
        assertThatThrownBy(() -> watch("")).hasMessageContaining("key_file");
    }
}
