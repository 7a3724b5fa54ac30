package io.flankwatch.api.history;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.api.tools.Placements;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.Bounds;
import io.flankwatch.events.v1.SteadyStretch;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Writes and reads estimates and stretches. */
@Component
public class History {
    record HistoryPoint(Instant time, @JsonUnwrapped EstimateView estimate) {}

    /** Of an estimate, in the history and as a tool's latest. */
    public static final String COLUMNS = """
            tool_id, time_ms, cutting_s, state, wear_mm, wear_low_mm, wear_high_mm, remaining_s, remaining_low_s,
            remaining_high_s, remaining_parts, remaining_low_parts, remaining_high_parts, trend, measure_now,
            new_edge_since_ms, accelerating, note, profile_id, placement""";

    private static final String VALUES = "(?" + ", ?".repeat(19) + ")";
    private static final String AS_LATEST = " on conflict (tool_id) do update set (" + COLUMNS + ") = row(excluded.*)";

    /** An update, with the stay and the profile that its estimates belong to. */
    public record Entry(Placements.Placement stay, @Nullable Long profileId, ToolUpdated update) {
        /** Of two estimates with the same time, the later counts. */
        private Collection<Object[]> estimates() {
            Map<Long, Object[]> rows = new TreeMap<>();
            update.getEstimatesList()
                    .forEach(estimate -> rows.put(estimate.getTimeMs(), row(stay, profileId, estimate)));
            return rows.values();
        }

        private Stream<Object[]> stretches() {
            return update.getStretchesList().stream().map(stretch -> new Object[] {
                stay.toolId(),
                Fields.requireTime(stretch.getTimeMs()),
                stretch.toByteArray(),
                stretch.hasPartCount() ? Math.round(stretch.getPartCount()) : null,
                stay.number(),
                stretch.getTimeMs() - Math.round(1000.0 * stretch.getCuttingS())
            });
        }
    }

    private final JdbcTemplate db;

    History(JdbcTemplate db) {
        this.db = db;
    }

    /** Returns true if the tool now has another state than before. */
    public boolean store(Placements.Placement stay, @Nullable Long profileId, ToolUpdated update) {
        UUID toolId = stay.toolId();
        if (update.hasReplacesFromMs()) {
            db.update(
                    "delete from estimate where tool_id = ? and time_ms >= ? and placement = ?",
                    toolId,
                    update.getReplacesFromMs(),
                    stay.number());
        }
        if (update.hasStretchesEndMs()) {
            db.update(
                    "delete from stretch where tool_id = ? and time_ms > ? and placement = ?",
                    toolId,
                    update.getStretchesEndMs(),
                    stay.number());
        }
        insert(List.of(new Entry(stay, profileId, update)));
        return update.hasReplacesFromMs() && refreshLatest(toolId);
    }

    /** For updates whose estimates all come after those that their tools have. */
    public void append(List<Entry> entries) {
        Map<Object, Object[]> latest = new HashMap<>();
        insert(entries).forEach(row -> latest.put(row[0], row));
        db.batchUpdate("insert into latest_estimate values " + VALUES + AS_LATEST, List.copyOf(latest.values()));
    }

    private List<Object[]> insert(List<Entry> entries) {
        List<Object[]> estimates =
                entries.stream().flatMap(entry -> entry.estimates().stream()).toList();
        db.batchUpdate("insert into estimate values " + VALUES + " on conflict do nothing", estimates);
        db.batchUpdate(
                "insert into stretch values (?, ?, ?, ?, ?, ?) on conflict do nothing",
                entries.stream().flatMap(Entry::stretches).toList());
        return estimates;
    }

    /** Lists and plans read this copy, so that their time does not grow with the history. It outlasts the history. */
    private boolean refreshLatest(UUID toolId) {
        List<String> before =
                db.queryForList("select state from latest_estimate where tool_id = ?", String.class, toolId);
        List<String> after = db.queryForList(
                "insert into latest_estimate select " + COLUMNS
                        + " from estimate where tool_id = ? order by time_ms desc limit 1" + AS_LATEST
                        + " returning state",
                String.class,
                toolId);
        return !before.isEmpty() && !after.isEmpty() && !before.equals(after);
    }

    private static Object[] row(Placements.Placement stay, @Nullable Long profileId, WearEstimate estimate) {
        List<@Nullable Object> row = new ArrayList<>(List.of(
                stay.toolId(),
                Fields.requireTime(estimate.getTimeMs()),
                stay.startCuttingS() + estimate.getCuttingS(),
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
        row.add(stay.number());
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

    /** The whole life in up to so many points, with its peaks. */
    List<HistoryPoint> thinned(UUID toolId, int points) {
        List<double[]> curve = db.query(
                "select time_ms, coalesce(wear_mm, trend - 1, 0) from estimate where tool_id = ? order by time_ms",
                (row, number) -> new double[] {row.getDouble(1), row.getDouble(2)},
                toolId);
        long[] times = IntStream.of(Thinning.indices(
                        curve.stream().mapToDouble(point -> point[1]).toArray(), points))
                .mapToLong(i -> (long) curve.get(i)[0])
                .toArray();
        return points("select * from estimate where tool_id = ? and time_ms = any (?)", toolId, times);
    }

    private List<HistoryPoint> points(String estimates, Object... parameters) {
        return db.query(
                "select e.*, p.name as profile, p.version as profile_version from (" + estimates
                        + ") e left join profile p on p.id = e.profile_id order by e.time_ms",
                (row, number) -> new HistoryPoint(Instant.ofEpochMilli(row.getLong("time_ms")), EstimateView.of(row)),
                parameters);
    }

    /** Oldest first. */
    public List<SteadyStretch> lastStretches(UUID toolId, int count) {
        return db.query(
                "select message from (select * from stretch where tool_id = ? order by time_ms desc limit ?) last order by time_ms",
                (row, number) -> {
                    try {
                        return SteadyStretch.parseFrom(row.getBytes(1));
                    } catch (InvalidProtocolBufferException e) {
                        throw new SQLException("a stretch of tool " + toolId + " is damaged", e);
                    }
                },
                toolId,
                count);
    }
}
