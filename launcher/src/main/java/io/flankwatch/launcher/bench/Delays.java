package io.flankwatch.launcher.bench;

import io.flankwatch.launcher.plant.Player;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Times frames from when they were due until the API answers with their estimates. Samples are taken by the clock,
 * however slow the answers, and awaited oldest first, so a delay can be overstated but not understated.
 */
final class Delays {
    private static final int SAMPLE_MS = 50;
    private static final int POLL_MS = 25;

    private record Sample(String toolId, long estimateMs, long dueMs) {}

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final BlockingQueue<Sample> waiting = new LinkedBlockingQueue<>();
    private final List<long[]> measured = Collections.synchronizedList(new ArrayList<>());
    private final String url;
    private final String key;
    private long nextMs;
    private volatile long seenUntilMs;

    Delays(String url, String key) {
        this.url = url;
        this.key = key;
    }

    void offer(Player.Played played, long dueMs) {
        if (played.closesMs() > 0 && dueMs >= nextMs) {
            nextMs = dueMs + SAMPLE_MS;
            waiting.add(new Sample(played.toolId(), played.closesMs(), dueMs));
        }
    }

    /** Runs until interrupted. */
    void follow() throws InterruptedException, IOException {
        while (!Thread.interrupted()) {
            Sample sample = waiting.take();
            while (!isShown(sample)) {
                Thread.sleep(POLL_MS);
            }
            measured.add(new long[] {sample.dueMs(), System.currentTimeMillis() - sample.dueMs()});
            seenUntilMs = sample.dueMs();
        }
    }

    private boolean isShown(Sample sample) throws InterruptedException, IOException {
        HttpResponse<String> answer = http.send(
                HttpRequest.newBuilder(URI.create(url + "/api/v1/tools/" + sample.toolId()))
                        .header("Authorization", "Bearer " + key)
                        .timeout(Duration.ofMinutes(1))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            return false;
        }
        JsonNode lastCut = JsonMapper.shared().readTree(answer.body()).path("lastCutAt");
        return lastCut.isString() && Instant.parse(lastCut.asString()).toEpochMilli() >= sample.estimateMs();
    }

    boolean reaches(long timeMs) {
        return seenUntilMs >= timeMs;
    }

    /** In milliseconds and in rising order, of the frames that were due between two times. */
    long[] between(long fromMs, long toMs) {
        return List.copyOf(measured).stream()
                .filter(one -> one[0] >= fromMs && one[0] < toMs)
                .mapToLong(one -> one[1])
                .sorted()
                .toArray();
    }
}
