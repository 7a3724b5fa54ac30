package io.flankwatch.launcher.bench;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.launcher.plant.Player;
import io.flankwatch.launcher.plant.Tape;
import io.flankwatch.simulator.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Many lathes' reports and heartbeats, through one producer. */
final class Load implements AutoCloseable {
    private static final int TAPES = 16;
    private static final Duration TAPE_LENGTH = Duration.ofHours(1);
    private static final int FRAME_MS = 500;
    private static final int FRAMES_PER_HEARTBEAT = 10;
    /** Lathes differ in their past by up to two minutes, so that they do not all cut in step. */
    private static final int SPREAD_REPORTS = 240;

    private final List<Player> lathes = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Producer<String, byte[]> producer;
    private final int pastReports;
    private volatile @Nullable Exception failure;

    /** @param backlog about how many reports all lathes together have in their past */
    Load(String broker, int count, int backlog) {
        pastReports = Math.max(1, backlog / count - SPREAD_REPORTS / 2);
        Map<Operation, ToolSettings> settings = Tape.settings();
        List<Tape> tapes = IntStream.range(0, Math.min(TAPES, count))
                .mapToObj(seed -> new Tape(seed, TAPE_LENGTH, settings))
                .toList();
        long startMs = System.currentTimeMillis() - (long) FRAME_MS * (pastReports + SPREAD_REPORTS) * 11 / 10;
        for (int n = 0; n < count; n++) {
            lathes.add(new Player("lathe-" + (n + 1), tapes.get(n % tapes.size()), startMs));
        }
        producer = new KafkaProducer<>(
                Map.of(
                        ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, broker,
                        ProducerConfig.LINGER_MS_CONFIG, 20,
                        // As a collector's. With more, a batch can overtake the first on a new partition (KAFKA-15591).
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1),
                new StringSerializer(),
                new ByteArraySerializer());
    }

    /** Sends the lathes' past at once, in the order in which it would have come. Returns the number of reports. */
    long sendBacklog() {
        int[] lengths = random.ints(lathes.size(), pastReports, pastReports + SPREAD_REPORTS)
                .toArray();
        for (int left = pastReports + SPREAD_REPORTS; left > 0; left--) {
            for (int n = 0; n < lengths.length; n++) {
                if (lengths[n] >= left) {
                    send(lathes.get(n).next().report());
                }
            }
        }
        producer.flush();
        requireNoFailure();
        return IntStream.of(lengths).asLongStream().sum();
    }

    /** Sends each report when it is due, until interrupted. The listener is told of it, and of that time. */
    void play(ObjLongConsumer<Player.Played> listener) throws InterruptedException {
        long startMs = System.currentTimeMillis();
        lathes.forEach(lathe -> lathe.resumeAt(startMs + random.nextInt(FRAME_MS)));
        PriorityQueue<Player> queue = new PriorityQueue<>(Comparator.comparingLong(Player::dueMs));
        queue.addAll(lathes);
        while (!Thread.interrupted()) {
            Player lathe = queue.remove();
            long dueMs = lathe.dueMs();
            while (dueMs > System.currentTimeMillis()) {
                Thread.sleep(Math.max(5, dueMs - System.currentTimeMillis()));
            }
            Player.Played played = lathe.next();
            send(played.report());
            if (played.report().getSequence() % FRAMES_PER_HEARTBEAT == 0) {
                send(heartbeat(lathe.machine(), dueMs));
            }
            listener.accept(played, dueMs);
            queue.add(lathe);
        }
    }

    private static MachineReport heartbeat(String machine, long timeMs) {
        return MachineReport.newBuilder()
                .setMachine(machine)
                .setSimulated(true)
                .setHeartbeat(Heartbeat.newBuilder()
                        .setTimeMs(timeMs)
                        .addSources(SourceHealth.newBuilder()
                                .setName("simulator")
                                .setDriver("simulator")
                                .setState(SourceState.SOURCE_STATE_CONNECTED)
                                .setLastValueMs(timeMs)))
                .build();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void send(MachineReport report) {
        producer.send(
                new ProducerRecord<>(Topic.FRAMES.name(), report.getMachine(), report.toByteArray()), (place, e) -> {
                    if (e != null) {
                        failure = e;
                    }
                });
    }

    void requireNoFailure() {
        Exception failed = failure;
        if (failed != null) {
            throw new UnavailableException(
                    "the broker did not take a report: " + UnavailableException.rootMessage(failed), failed);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
