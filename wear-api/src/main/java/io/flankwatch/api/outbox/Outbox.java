package io.flankwatch.api.outbox;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.ToolCommand;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Sends each command at least once, in order. The estimator takes a repeat without harm. */
@Component
public class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private record Row(long id, String topic, String machine, ByteString message) {}

    private final JdbcClient db;
    private final KafkaTemplate<String, byte[]> kafka;
    private final TransactionTemplate transaction;
    private boolean failing;

    Outbox(JdbcClient db, KafkaTemplate<String, byte[]> kafka, TransactionTemplate transaction, MeterRegistry meters) {
        this.db = db;
        this.kafka = kafka;
        this.transaction = transaction;
        Gauge.builder(
                        "flankwatch.outbox.waiting",
                        () -> db.sql("select count(*) from outbox")
                                .query(Long.class)
                                .single())
                .register(meters);
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public void add(ToolCommand.Builder command) {
        add(Topic.COMMANDS, command.getMachine(), command.build());
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public <M extends MessageLite> void add(Topic<M> topic, String machine, M message) {
        db.sql("insert into outbox (topic, machine, message) values (?, ?, ?)")
                .params(topic.name(), machine, message.toByteArray())
                .update();
    }

    @Scheduled(fixedDelay = 200)
    void send() {
        try {
            transaction.executeWithoutResult(status -> sendWaiting());
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("Commands wait in the outbox: {}", UnavailableException.rootMessage(e));
            }
            failing = true;
        }
    }

    private void sendWaiting() {
        // One instance at a time, or commands could overtake one another.
        if (!db.sql("select pg_try_advisory_xact_lock(hashtext('outbox'))")
                .query(Boolean.class)
                .single()) {
            return;
        }
        List<Row> rows = db.sql("select id, topic, machine, message from outbox order by id limit 500")
                .query((row, n) -> new Row(
                        row.getLong(1), row.getString(2), row.getString(3), ByteString.copyFrom(row.getBytes(4))))
                .list();
        if (!rows.isEmpty()) {
            CompletableFuture.allOf(rows.stream()
                            .map(row -> kafka.send(
                                    row.topic(), row.machine(), row.message().toByteArray()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
            db.sql("delete from outbox where id in (:ids)")
                    .param("ids", rows.stream().map(Row::id).toList())
                    .update();
        }
    }
}
