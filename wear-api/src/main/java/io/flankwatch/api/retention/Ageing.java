package io.flankwatch.api.retention;

import io.flankwatch.api.history.History;
import io.flankwatch.core.learn.Learner;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Moves one tool's old history from the recent tier to the aged one, and thins it on the way. */
@Component
class Ageing {
    /** Fleet learning reads the latest measured lives of a profile or station, and those that a profile came from. */
    private static final String MAY_TEACH = """
            select not t.thinned and exists (select from measurement where tool_id = t.id and status <> 'WITHDRAWN') and (
                exists (select from profile_life l join profile p on p.id = l.profile_id where l.tool_id = t.id and p.replaced_by is null)
                or (select count(*) from (
                    select from tool later
                    where later.retired_at > t.retired_at and later.simulated = t.simulated
                    and (later.profile_id in (select id from profile where name = (select name from profile where id = t.profile_id))
                         or (t.profile_id is null and later.machine = t.machine and later.station = t.station))
                    and exists (select from measurement where tool_id = later.id and status in ('APPLIED', 'UNUSED'))
                    limit :lives) newer) < :lives)
            from tool t where t.id = :tool""";

    private static final String SUMMARISE = """
            with readings as (
                update measurement m set at_cutting_s = (
                    select cutting_s from estimate
                    where tool_id = m.tool_id and time_ms <= (1000 * extract(epoch from m.measured_at))::bigint + 1
                    order by time_ms desc limit 1)
                where tool_id = :tool and at_cutting_s is null and measured_at < to_timestamp(:before / 1000.0))
            update tool t set thinned = thinned or not :whole,
                below_limit_s = greatest(below_limit_s, (select max(cutting_s) from estimate where tool_id = t.id and wear_mm < t.limit_mm))
            where id = :tool""";

    /**
     * The stretches of one part within a step become one. The estimates that stay are those at the ends of these, those
     * that begin a state, and those of a mount or a measurement with the one before.
     */
    private static final String MOVE = """
            with cut as (delete from stretch where tool_id = :tool and not aged and time_ms < :before returning *),
            merged as (
                select max(time_ms) as time_ms, case when :whole then (array_agg(message))[1] else '' end as message,
                       part_count, placement, min(start_ms) as start_ms
                from cut group by placement, part_count, time_ms / :step),
            stored as (
                insert into stretch select :tool, *, true from merged where time_ms >= :expired on conflict do nothing),
            old as (delete from estimate where tool_id = :tool and not aged and time_ms < :before returning *),
            marked as (select *, time_ms in (select time_ms from cut) as cuts from old),
            judged as (
                select *, not cuts or not lead(cuts, 1, false) over life or state <> lag(state, 1, '') over life as matters
                from marked window life as (order by time_ms))
            insert into estimate select %s, true from judged
            where time_ms >= :expired and (matters or time_ms in (select time_ms from merged)) on conflict do nothing""".formatted(History.COLUMNS);

    private final JdbcClient db;
    private final TransactionTemplate transaction;
    private final Partitions partitions;
    private final HistorySettings settings;

    Ageing(JdbcClient db, TransactionTemplate transaction, Partitions partitions, HistorySettings settings) {
        this.db = db;
        this.transaction = transaction;
        this.partitions = partitions;
        this.settings = settings;
    }

    /** Ages what is from before one time. What is from before the other is not kept at all. */
    void age(UUID tool, long beforeMs, long expiredMs) {
        Map<String, Object> values = new HashMap<>(
                Map.of("tool", tool, "before", beforeMs, "expired", expiredMs, "lives", Learner.MOST_LIVES));
        db.sql("""
                select distinct time_ms / 86400000 from (select time_ms from estimate_recent where tool_id = :tool
                    union all select time_ms from stretch_recent where tool_id = :tool) times
                where time_ms >= :expired and time_ms < :before""")
                .params(values)
                .query((row, n) -> Tier.AGED.start(Instant.EPOCH.plus(Duration.ofDays(row.getLong(1)))))
                .set()
                .forEach(month -> partitions.make(Tier.AGED, month));
        transaction.executeWithoutResult(status -> {
            db.sql("select from tool where id = ? for no key update")
                    .param(tool)
                    .query()
                    .listOfRows();
            boolean whole = db.sql(MAY_TEACH)
                    .params(values)
                    .query(Boolean.class)
                    .optional()
                    .orElse(false);
            values.put("whole", whole);
            values.put("step", whole ? 1 : settings.step().toMillis());
            db.sql(SUMMARISE).params(values).update();
            db.sql(MOVE).params(values).update();
        });
    }
}
