package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.planning.LifeOdds;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads the mounted tools with what planning needs of them. */
@Component
class Edges {
    /**
     * A mounted tool.
     *
     * @param life null while it is uncalibrated
     * @param partSeconds NaN if not known
     * @param duty its cutting time for each second on the clock; NaN if its station has not been seen to cut
     * @param edges those of its insert
     */
    record Edge(
            UUID id,
            String machine,
            String station,
            @Nullable String toolType,
            int edge,
            int edges,
            ToolState state,
            boolean simulated,
            double risk,
            double cuttingSeconds,
            @Nullable LifeOdds life,
            double partSeconds,
            double duty,
            long lastCutMs,
            Wear wear) {

        /** The cutting time until CHANGE will be called: the safe life, less one part. */
        double secondsToChange(double riskScore) {
            return state.compareTo(ToolState.CHANGE) >= 0
                    ? 0
                    : Math.max(0, requireNonNull(life).secondsAt(riskScore) - (partSeconds > 0 ? partSeconds : 0));
        }

        /** True if it can be set on the clock. */
        boolean isPlannable() {
            return life != null && (duty > 0 || state.compareTo(ToolState.CHANGE) >= 0);
        }

        boolean needsNewInsert(int changesAhead) {
            return (Math.min(edge, edges) + changesAhead) % edges == 0;
        }
    }

    /** What is not known is NaN. */
    record Wear(
            double mm,
            double lowMm,
            double highMm,
            double limitMm,
            double trend,
            boolean measureNow,
            @Nullable Instant measuredAt) {}

    private final JdbcClient db;
    private final Map<Double, Double> riskScores = new ConcurrentHashMap<>();

    Edges(JdbcClient db) {
        this.db = db;
    }

    double secondsToChange(Edge edge) {
        if (riskScores.size() > 1000) {
            riskScores.clear();
        }
        return edge.secondsToChange(riskScores.computeIfAbsent(edge.risk(), Forecast::score));
    }

    /** Of all machines, if the name is empty. */
    List<Edge> on(String machine) {
        return machine.isEmpty() ? read("", List.of()) : on(List.of(machine));
    }

    List<Edge> on(List<String> machines) {
        return read(" and t.machine = any(:machines)", machines);
    }

    private List<Edge> read(String condition, List<String> machines) {
        return db.sql("""
                        select t.id, t.machine, t.station, t.tool_type, t.edge, coalesce(y.edges, 1), coalesce(e.state, 'UNCALIBRATED'), t.simulated, t.risk,
                               e.cutting_s, e.remaining_s, e.remaining_low_s, e.remaining_high_s,
                               coalesce(e.remaining_high_s / nullif(e.remaining_high_parts, 0), t.own_part_seconds, 'NaN'),
                               coalesce(p.cutting_s / nullif(p.wall_s, 0), 'NaN'), p.last_ms,
                coalesce(e.wear_mm, 'NaN'), coalesce(e.wear_low_mm, 'NaN'), coalesce(e.wear_high_mm, 'NaN'), t.limit_mm,
                coalesce(e.trend, 'NaN'), e.measure_now,
                (select max(measured_at) from measurement where tool_id = t.id and status = 'APPLIED')
                        from tool t left join latest_estimate e on e.tool_id = t.id
                        left join tool_type y on y.id = t.tool_type
                        left join pace p on p.machine = t.machine and p.station = t.station
                        where t.status = 'MOUNTED'""" + condition)
                .param("machines", machines.toArray(String[]::new))
                .query((row, number) -> new Edge(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getInt(5),
                        row.getInt(6),
                        ToolState.valueOf(row.getString(7)),
                        row.getBoolean(8),
                        row.getDouble(9),
                        row.getDouble(10),
                        row.getObject(11) == null
                                ? null
                                : new LifeOdds(new Interval(row.getDouble(11), row.getDouble(12), row.getDouble(13))),
                        row.getDouble(14),
                        row.getDouble(15),
                        row.getLong(16),
                        new Wear(
                                row.getDouble(17),
                                row.getDouble(18),
                                row.getDouble(19),
                                row.getDouble(20),
                                row.getDouble(21),
                                row.getBoolean(22),
                                Optional.ofNullable(row.getObject(23, OffsetDateTime.class))
                                        .map(OffsetDateTime::toInstant)
                                        .orElse(null))))
                .list();
    }
}
