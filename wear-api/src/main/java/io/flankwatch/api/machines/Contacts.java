package io.flankwatch.api.machines;

import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import java.time.Clock;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Notes when each collector was last heard and what it said of itself, and stores that a few at a time. */
@Component
class Contacts {
    private static final int LONGEST_HEARTBEAT_BYTES = 20_000;

    private record Heard(long timeMs, @Nullable Heartbeat heartbeat) {}

    private final Map<String, Heard> unstored = new ConcurrentHashMap<>();
    private final JdbcClient db;
    private final Clock clock;

    Contacts(JdbcClient db, Clock clock) {
        this.db = db;
        this.clock = clock;
    }

    void heard(MachineReport report) {
        boolean beats = report.hasHeartbeat() && report.getHeartbeat().getSerializedSize() <= LONGEST_HEARTBEAT_BYTES;
        unstored.merge(
                report.getMachine(),
                new Heard(clock.millis(), beats ? report.getHeartbeat() : null),
                (before, now) -> beats ? now : new Heard(now.timeMs(), before.heartbeat()));
    }

    @Scheduled(fixedDelay = 2000)
    void store() {
        // In order of name, so that two instances cannot each hold a row that the other waits for.
        SortedMap<String, Heard> due = new TreeMap<>(unstored);
        if (due.isEmpty()) {
            return;
        }
        try {
            db.sql("""
                    with heard as (select * from unnest(?, ?, ?) as heard (machine, time_ms, heartbeat)),
                    known as (insert into machine (id) select machine from heard on conflict do nothing)
                    insert into machine_contact select machine, to_timestamp(time_ms / 1000.0), nullif(heartbeat, '') from heard
                    on conflict (machine) do update set seen_at = greatest(machine_contact.seen_at, excluded.seen_at),
                    heartbeat = coalesce(excluded.heartbeat, machine_contact.heartbeat)""")
                    .param(due.keySet().toArray(String[]::new))
                    .param(due.values().stream().mapToLong(Heard::timeMs).toArray())
                    .param(due.values().stream()
                            .map(Heard::heartbeat)
                            .map(beat -> beat == null ? new byte[0] : beat.toByteArray())
                            .toArray(byte[][]::new))
                    .update();
            due.forEach(unstored::remove);
        } catch (DataAccessException e) {
            // They stay for the next round; readiness tells of the database.
        }
    }
}
