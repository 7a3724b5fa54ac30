package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.planning.LifeOdds;
import java.util.List;
import java.util.Map;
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
            long lastCutMs) {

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
        return db.sql("""
                        select t.id, t.machine, t.station, t.tool_type, t.edge, coalesce(y.edges, 1), coalesce(e.state, 'UNCALIBRATED'), t.simulated, t.risk,
                               e.cutting_s, e.remaining_s, e.remaining_low_s, e.remaining_high_s,
                               coalesce(e.remaining_high_s / nullif(e.remaining_high_parts, 0), t.own_part_seconds, 'NaN'),
                               coalesce(p.cutting_s / nullif(p.wall_s, 0), 'NaN'), p.last_ms
                        from tool t left join latest_estimate e on e.tool_id = t.id
                        left join tool_type y on y.id = t.tool_type
                        left join pace p on p.machine = t.machine and p.station = t.station
                        where t.status = 'MOUNTED'""" + (machine.isEmpty() ? "" : " and t.machine = :machine"))
                .param("machine", machine)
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
                        row.getLong(16)))
                .list();
    }
}
