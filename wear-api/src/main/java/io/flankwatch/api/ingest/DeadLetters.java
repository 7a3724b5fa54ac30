package io.flankwatch.api.ingest;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolCommand;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The latest records that could not be used, from the estimator and from the API itself. */
@Service
class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);

    /** A collector gone wrong must not fill the database. The topic has them all. */
    private static final int MOST = 2000;

    private static final int LONGEST_TEXT = 500;

    private record Letter(String topic, ByteString value, boolean resent) {}

    private final JdbcClient db;
    private final Events events;
    private final Outbox outbox;

    DeadLetters(JdbcClient db, Events events, Outbox outbox) {
        this.db = db;
        this.events = events;
        this.outbox = outbox;
    }

    void keep(@Nullable String key, byte @Nullable [] value) {
        Events.obstacleTo(() -> {
                    DeadLetter letter = Topic.DEAD_LETTERS.parse(value);
                    db.sql("""
                            with oldest as (delete from dead_letter where id <= (select id from dead_letter order by id desc offset ? limit 1))
                            insert into dead_letter (topic, partition, position, machine, reason, value) values (?, ?, ?, ?, ?, ?)
                            on conflict do nothing""")
                            .params(
                                    MOST - 1,
                                    shown(letter.getTopic()),
                                    letter.getPartition(),
                                    letter.getOffset(),
                                    shown(requireNonNullElse(key, "")),
                                    shown(letter.getReason()),
                                    letter.getValue().toByteArray())
                            .update();
                })
                .ifPresent(reason -> LOG.warn("A record among the dead letters is none: {}", reason));
    }

    private static String shown(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }

    byte[] value(long id) {
        return letter(id).value().toByteArray();
    }

    /** One that is refused again comes back as a new letter. */
    void resend(long id) {
        // Reports are numbered by the time, and must reach the outbox in that order.
        db.sql("select pg_advisory_xact_lock(hashtext('dead letters'))").query().listOfRows();
        Letter letter = letter(id);
        if (letter.resent()) {
            throw Refusal.conflict("it has been sent again already");
        }
        Events.obstacleTo(() -> send(letter.topic(), letter.value().toByteArray()))
                .ifPresent(reason -> {
                    throw Refusal.conflict("it still cannot be used: " + reason);
                });
        db.sql("update dead_letter set resent_at = now() where id = ?")
                .param(id)
                .update();
    }

    private void send(String topic, byte[] value) {
        if (topic.equals(Topic.FRAMES.name())) {
            // Under its own number it would be taken for a repeat, since its collector has gone on.
            long sequence = db.sql("select (1e6 * extract(epoch from clock_timestamp()))::bigint")
                    .query(Long.class)
                    .single();
            MachineReport report = Topic.FRAMES.parse(value).toBuilder()
                    .setStream("sent again")
                    .setSequence(sequence)
                    .build();
            outbox.add(Topic.FRAMES, Names.require("machine", report.getMachine()), report);
        } else if (topic.equals(Topic.COMMANDS.name())) {
            ToolCommand command = Topic.COMMANDS.parse(value);
            outbox.add(Topic.COMMANDS, Names.require("machine", command.getMachine()), command);
        } else {
            events.store(topic, value);
        }
    }

    void discard(long id) {
        letter(id);
        db.sql("delete from dead_letter where id = ?").param(id).update();
    }

    private Letter letter(long id) {
        return db.sql("select topic, value, resent_at is not null from dead_letter where id = ?")
                .param(id)
                .query((row, n) ->
                        new Letter(row.getString(1), ByteString.copyFrom(row.getBytes(2)), row.getBoolean(3)))
                .optional()
                .orElseThrow(() -> Refusal.notFound("no dead letter has the id " + id));
    }
}
