package io.flankwatch.collector.spool;

import io.flankwatch.collector.spool.SpoolFormat.Entry;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Moves the spool to Kafka until it is interrupted. The estimator drops any number below its highest, so no report may
 * overtake another: one request is in flight, none expires, and the first failure ends the producer.
 */
final class Sender implements Runnable {
    /** The most that is sent again after a kill. */
    private static final int REPORTS_AT_ONCE = 250;

    private static final int NOTICE_SECONDS = 5;

    /** A producer that waits keeps its identity, by which the broker drops its retries. This ends one that has hung. */
    private static final int MOST_NOTICES = 120;

    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Spool spool;
    private final Supplier<Map<String, Object>> settings;
    private final Consumer<String> warnings;
    private final AtomicLong acknowledged = new AtomicLong();
    private String problem = "";

    Sender(Spool spool, Supplier<Map<String, Object>> settings, Consumer<String> warnings) {
        this.spool = spool;
        this.settings = settings;
        this.warnings = warnings;
    }

    long acknowledged() {
        return acknowledged.get();
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    forward(settings.get());
                } catch (InterruptException e) {
                    return;
                } catch (ExecutionException
                        | IOException
                        | KafkaException
                        | IllegalStateException
                        | UnavailableException
                        | BadInputException e) {
                    if (!Thread.currentThread().isInterrupted()) {
                        complain(explained(e));
                    }
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns when a new producer is needed. */
    private void forward(Map<String, Object> given) throws InterruptedException, ExecutionException, IOException {
        Producer<String, byte[]> producer =
                new KafkaProducer<>(inOrder(given), new StringSerializer(), new ByteArraySerializer());
        try {
            // This shows a wrong password at the start, and not at the first cut.
            producer.partitionsFor(Topic.FRAMES.name());
            while (true) {
                List<Entry> entries = spool.take(PAUSE);
                for (int from = 0; from < entries.size(); from += REPORTS_AT_ONCE) {
                    List<Entry> some = entries.subList(from, Math.min(entries.size(), from + REPORTS_AT_ONCE));
                    if (!confirm(some, send(producer, some), given)) {
                        return;
                    }
                }
            }
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    private static Map<String, Object> inOrder(Map<String, Object> given) {
        Map<String, Object> all = new HashMap<>(given);
        all.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        all.put(ProducerConfig.ACKS_CONFIG, "all");
        all.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        all.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
        all.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 2000 * NOTICE_SECONDS);
        all.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 1 << 17);
        all.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, 4 << 20);
        all.putIfAbsent(ProducerConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, 2000);
        return all;
    }

    private static List<Future<RecordMetadata>> send(Producer<String, byte[]> producer, List<Entry> entries)
            throws IOException {
        List<Future<RecordMetadata>> answers = new ArrayList<>();
        Thread caller = Thread.currentThread();
        AtomicBoolean failed = new AtomicBoolean();
        for (int i = 0; i < entries.size() && !failed.get(); i++) {
            Entry entry = entries.get(i);
            ProducerRecord<String, byte[]> record = new ProducerRecord<>(
                    Topic.FRAMES.name(), Segment.report(entry).getMachine(), entry.report());
            answers.add(producer.send(record, (where, failure) -> {
                // A report refused on the spot has none queued behind it.
                if (failure != null
                        && !failed.getAndSet(true)
                        && !Thread.currentThread().equals(caller)) {
                    producer.close(Duration.ZERO);
                }
            }));
        }
        return answers;
    }

    /** False if the producer is to be replaced. */
    private boolean confirm(List<Entry> entries, List<Future<RecordMetadata>> answers, Map<String, Object> given)
            throws InterruptedException, ExecutionException {
        int done = 0;
        try {
            while (done < answers.size() && await(answers.get(done), given)) {
                done++;
            }
        } catch (ExecutionException e) {
            acknowledge(entries, done);
            if (!(e.getCause() instanceof RecordTooLargeException)) {
                throw e;
            }
            spool.refused(entries.get(done), UnavailableException.rootMessage(e));
            return false;
        }
        acknowledge(entries, done);
        return done == entries.size();
    }

    private void acknowledge(List<Entry> entries, int count) {
        if (count == 0) {
            return;
        }
        if (!problem.isEmpty()) {
            problem = "";
            warnings.accept("Kafka takes reports again; " + spool.backlog().reports() + " were waiting.");
        }
        acknowledged.addAndGet(count);
        spool.acknowledge(entries.get(count - 1).sequence(), count);
    }

    private boolean await(Future<RecordMetadata> answer, Map<String, Object> given)
            throws InterruptedException, ExecutionException {
        for (int notices = 0; notices < MOST_NOTICES; notices++) {
            try {
                answer.get(NOTICE_SECONDS, TimeUnit.SECONDS);
                return true;
            } catch (TimeoutException e) {
                complain("Kafka does not answer");
                if (hasMoved(given)) {
                    return false;
                }
            }
        }
        return false;
    }

    /** A standalone system may come back on another port. */
    private boolean hasMoved(Map<String, Object> given) {
        try {
            return !settings.get().equals(given);
        } catch (UnavailableException e) {
            return false;
        }
    }

    private static String explained(Exception failure) {
        String root = UnavailableException.rootMessage(failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SaslAuthenticationException) {
                return "Kafka refuses the login; check user, password and mechanism (" + root + ")";
            }
            if (cause instanceof SslAuthenticationException) {
                return "TLS to Kafka failed; check ca, and that the broker's certificate names its host (" + root + ")";
            }
            if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
                return "Kafka does not answer, or has no topic " + Topic.FRAMES.name()
                        + " yet; check the brokers, and whether they want tls or a login";
            }
        }
        return failure instanceof UnavailableException
                ? String.valueOf(failure.getMessage())
                : "Reports cannot be sent: " + root;
    }

    private void complain(String now) {
        if (!now.equals(problem)) {
            problem = now;
            warnings.accept(now + ". Reports wait in the spool.");
        }
    }
}
