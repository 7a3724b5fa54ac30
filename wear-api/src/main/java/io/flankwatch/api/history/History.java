package io.flankwatch.api.history;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.Bounds;
import io.flankwatch.events.v1.SteadyStretch;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Writes and reads estimates and stretches. */
@Component
public class History {
    record HistoryPoint(Instant time, @JsonUnwrapped EstimateView estimate) {}

    private final JdbcTemplate db;

    History(JdbcTemplate db) {
        this.db = db;
    }

    public void store(UUID toolId, @Nullable Long profileId, ToolUpdated update) {
        if (update.hasReplacesFromMs()) {
            db.update("delete from estimate where tool_id = ? and time_ms >= ?", toolId, update.getReplacesFromMs());
        }
        // Of two estimates with the same time, the later counts.
        Map<Long, Object[]> rows = new TreeMap<>();
        update.getEstimatesList().forEach(estimate -> rows.put(estimate.getTimeMs(), row(toolId, profileId, estimate)));
        db.batchUpdate("insert into estimate values (?" + ", ?".repeat(18) + ")", List.copyOf(rows.values()));
        if (update.hasStretchesEndMs()) {
            db.update("delete from stretch where tool_id = ? and time_ms > ?", toolId, update.getStretchesEndMs());
        }
        db.batchUpdate(
                "insert into stretch values (?, ?, ?) on conflict do nothing",
                update.getStretchesList().stream()
                        .map(stretch -> new Object[] {toolId, stretch.getTimeMs(), stretch.toByteArray()})
                        .toList());
    }

    private static Object[] row(UUID toolId, @Nullable Long profileId, WearEstimate estimate) {
        List<@Nullable Object> row = new ArrayList<>(List.of(
                toolId,
                Fields.requireTime(estimate.getTimeMs()),
                estimate.getCuttingS(),
                ToolState.valueOf(estimate.getState()).name()));
        add(row, estimate.hasWearMm(), estimate.getWearMm());
        add(row, estimate.hasRemainingS(), estimate.getRemainingS());
        add(row, estimate.hasRemainingParts(), estimate.getRemainingParts());
        row.add(estimate.hasTrend() ? estimate.getTrend() : null);
        row.add(estimate.getMeasureNow());
        row.add(estimate.hasNewEdgeSinceMs() ? estimate.getNewEdgeSinceMs() : null);
        row.add(estimate.getAccelerating());
        row.add(estimate.getNote());
        row.add(profileId);
        return row.toArray();
    }

    private static void add(List<@Nullable Object> row, boolean present, Bounds bounds) {
        for (double value : new double[] {bounds.getValue(), bounds.getLow(), bounds.getHigh()}) {
            row.add(present && Double.isFinite(value) ? value : null);
        }
    }

    List<HistoryPoint> after(UUID toolId, long timeMs, int limit) {
        return points(
                "select * from estimate where tool_id = ? and time_ms > ? order by time_ms limit ?",
                toolId,
                timeMs,
                limit);
    }

    /** Cuts the life into equal runs of estimates, and gives the last of each. */
    List<HistoryPoint> thinned(UUID toolId, int points) {
        return points("""
                select distinct on (run) * from (
                    select *, ntile(?) over (order by time_ms) as run from estimate where tool_id = ?) runs
                order by run, time_ms desc""", points, toolId);
    }

    private List<HistoryPoint> points(String estimates, Object... parameters) {
        return db.query(
                "select e.*, p.name as profile, p.version as profile_version from (" + estimates
                        + ") e left join profile p on p.id = e.profile_id order by e.time_ms",
                (row, number) -> new HistoryPoint(Instant.ofEpochMilli(row.getLong("time_ms")), EstimateView.of(row)),
                parameters);
    }

    public List<SteadyStretch> stretches(UUID toolId) {
        return db.query(
                "select message from stretch where tool_id = ? order by time_ms",
                (row, number) -> {
                    try {
                        return SteadyStretch.parseFrom(row.getBytes(1));
                    } catch (InvalidProtocolBufferException e) {
                        throw new SQLException("a stretch of tool " + toolId + " is damaged", e);
                    }
                },
                toolId);
    }
}
