package io.flankwatch.api.notices;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** The log of events. One is written with the change that it tells of, and numbered once that has been committed. */
@Component
public class Notices {
    static final Set<String> TYPES = new TreeSet<>(List.of(
            "alert.opened",
            "alert.acknowledged",
            "alert.cleared",
            "tool.mounted",
            "tool.unmounted",
            "tool.retired",
            "tool.state_changed"));

    private static final Logger LOG = LoggerFactory.getLogger(Notices.class);

    record Notice(long sequence, String type, String payload) {}

    private record Payload(String type, Instant timestamp, Object data) {}

    private final JdbcClient db;
    private final TransactionTemplate transaction;
    private final JsonMapper json;
    private final Clock clock;
    private volatile long latest;

    Notices(JdbcClient db, TransactionTemplate transaction, JsonMapper json, Clock clock) {
        this.db = db;
        this.transaction = transaction;
        this.json = json;
        this.clock = clock;
    }

    public void add(String type, Object data) {
        db.sql("insert into event (at, type, payload) values (now(), ?, ?)")
                .params(type, json.writeValueAsString(new Payload(type, clock.instant(), data)))
                .update();
    }

    /** Numbers the new events, and queues each for the webhooks that want it. */
    @Scheduled(fixedDelay = 250)
    void publish() {
        try {
            if (db.sql("select exists (select from event where sequence is null)")
                    .query(Boolean.class)
                    .single()) {
                transaction.executeWithoutResult(status -> {
                    long last = db.sql("select last from event_counter for update")
                            .query(Long.class)
                            .single();
                    int count = db.sql("""
                                    update event set sequence = ? + fresh.place
                                    from (select id, row_number() over (order by id) as place from event where sequence is null) fresh
                                    where event.id = fresh.id""").param(last).update();
                    db.sql("update event_counter set last = ?")
                            .param(last + count)
                            .update();
                    db.sql("""
                                    insert into delivery (webhook_id, type, payload, next_at)
                                    select w.id, e.type, e.payload, now() from event e, webhook w
                                    where e.sequence > ? and (w.types = '{}' or e.type = any (w.types)) order by e.sequence""").param(last).update();
                });
            }
            latest = last();
        } catch (RuntimeException e) {
            LOG.debug("Events wait for the database", e);
        }
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void expire() {
        db.sql("delete from event where at < now() - interval '7 days' and sequence is not null")
                .update();
        db.sql("delete from delivery where next_at < now() - interval '7 days' and status <> 'PENDING'")
                .update();
    }

    long last() {
        return db.sql("select last from event_counter").query(Long.class).single();
    }

    /** Asks the database only if there is something to fetch. */
    List<Notice> after(long sequence) {
        return latest <= sequence
                ? List.of()
                : db.sql("select * from event where sequence > ? order by sequence limit 500")
                        .param(sequence)
                        .query(Notice.class)
                        .list();
    }

    /** False if events after this one have expired, or it is not of this log. */
    boolean reachesBackTo(long sequence) {
        return sequence == last()
                || db.sql("select exists (select from event where sequence = ?)")
                        .param(sequence + 1)
                        .query(Boolean.class)
                        .single();
    }
}
