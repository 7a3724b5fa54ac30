package io.flankwatch.api.alerts;

import io.flankwatch.api.notices.Notices;
import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.tools.Placements;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlertRaised;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Alerts open and clear as the estimator says, and people acknowledge them. Each step is also an event. */
@Service
public class Alerts {
    enum Status {
        OPEN,
        ACKNOWLEDGED,
        CLEARED
    }

    record AlertView(
            UUID id,
            UUID toolId,
            String machine,
            String station,
            String kind,
            String message,
            Status status,
            Instant raisedAt,
            @Nullable Instant acknowledgedAt,
            @Nullable String acknowledgedBy,
            @Nullable Instant clearedAt) {}

    private static final String SELECT = """
            select * from (select *, case when cleared_at is not null then 'CLEARED'
                when acknowledged_at is not null then 'ACKNOWLEDGED' else 'OPEN' end as status from alert) alerts
            """;

    private final JdbcClient db;
    private final Notices notices;
    private final Placements placements;
    private final Outbox outbox;

    Alerts(JdbcClient db, Notices notices, Placements placements, Outbox outbox) {
        this.db = db;
        this.notices = notices;
        this.placements = placements;
        this.outbox = outbox;
    }

    /** A repeat changes nothing. */
    @Transactional
    public void store(AlertRaised said) {
        UUID id = UUID.fromString(Fields.requireUuid("id", said.getId()));
        if (said.getCleared()) {
            tell(
                    "alert.cleared",
                    id,
                    db.sql("update alert set cleared_at = now() where id = ? and cleared_at is null")
                            .param(id)
                            .update());
            return;
        }
        tell(
                "alert.opened",
                id,
                db.sql("insert into alert values (?, ?, ?, ?, ?, ?, ?) on conflict do nothing")
                        .params(
                                id,
                                UUID.fromString(Fields.requireUuid("tool_id", said.getToolId())),
                                Names.require("machine", said.getMachine()),
                                Names.require("station", said.getStation()),
                                Instant.ofEpochMilli(Fields.requireTime(said.getTimeMs()))
                                        .atOffset(ZoneOffset.UTC),
                                said.getKind(),
                                said.getMessage())
                        .update());
    }

    AlertView acknowledge(UUID id, String actor) {
        tell(
                "alert.acknowledged",
                id,
                db.sql(
                                "update alert set acknowledged_at = now(), acknowledged_by = ? where id = ? and acknowledged_at is null")
                        .params(actor, id)
                        .update());
        return one(id);
    }

    /** The estimator answers by clearing the alert. */
    @Transactional
    AlertView dismiss(UUID id, String actor) {
        AlertView alert = one(id);
        if (Stream.of(Alarm.Kind.values()).noneMatch(kind -> kind.name().equals(alert.kind()))) {
            throw Refusal.conflict(
                    "only an alarm can be dismissed; a " + alert.kind() + " alert clears with its cause");
        }
        outbox.add(placements
                .at(alert.toolId(), alert.raisedAt().toEpochMilli())
                .command()
                .setDismissedAlarmId(id.toString()));
        return acknowledge(id, actor);
    }

    private void tell(String type, UUID id, int changedRows) {
        if (changedRows > 0) {
            notices.add(type, one(id));
        }
    }

    private AlertView one(UUID id) {
        return db.sql(SELECT + "where id = ?")
                .param(id)
                .query(AlertView.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound("no alert has the id " + id));
    }

    List<AlertView> before(Cursor cursor, @Nullable UUID tool, String machine, @Nullable Status status, int limit) {
        return db.sql(
                        SELECT + "where (raised_at, id) < (:time, :id)" + (tool == null ? "" : " and tool_id = :tool")
                                + " and :machine in ('', machine) and :status in ('', status) order by raised_at desc, id desc limit :limit")
                .param("time", cursor.sqlTime())
                .param("id", cursor.id())
                .param("tool", tool)
                .param("machine", machine)
                .param("status", status == null ? "" : status.name())
                .param("limit", limit)
                .query(AlertView.class)
                .list();
    }
}
