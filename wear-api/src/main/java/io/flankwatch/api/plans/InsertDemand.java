package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.planning.Demand;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Counts the changes ahead on every station: the present edge by its forecast, and later ones by the station's past lives. */
@Component
class InsertDemand {
    /** For a station with too few lives to show its own. */
    private static final double USUAL_SCATTER = 0.3;

    private static final int FEWEST_LIVES = 3;
    private static final double SHORTEST_LIFE_SECONDS = 30;

    /** The pace of all machines together may change by about this share, and a life that is only forecast may be off by the second. */
    private static final double PACE_SHARE = 0.1;

    private static final double FORECAST_SHARE = 0.3;

    record TypeDemand(
            @Schema(description = "Null for the tools that have no type") @Nullable
            String toolType,

            int tools,

            @Schema(description = "Of those, the ones that could not be counted: no millimetres, or no known pace")
            int unplannedTools,

            double expectedEdges,
            double expectedInserts,
            @Schema(description = "Enough 95 times in 100") int upperInserts) {}

    private record Past(
            String machine, String station, @Nullable String toolType, double mean, double sigma) {}

    private final JdbcClient db;
    private final Edges edges;

    InsertDemand(JdbcClient db, Edges edges) {
        this.db = db;
        this.edges = edges;
    }

    List<TypeDemand> of(List<Edges.Edge> mounted, double hours) {
        Map<String, Past> past = db.sql("""
                        select t.machine, t.station, t.tool_type, avg(e.cutting_s) as mean, stddev_samp(e.cutting_s) as sigma
                        from tool t join latest_estimate e on e.tool_id = t.id
                        where t.retired_at > now() - interval '30 days' and e.cutting_s > 0 and t.retire_reason <> 'JOB_ENDED'
                        group by 1, 2, 3 having count(*) >= ?""").param(FEWEST_LIVES).query(Past.class).list().stream()
                .collect(Collectors.toMap(one -> key(one.machine(), one.station(), one.toolType()), one -> one));
        return mounted.stream()
                .collect(Collectors.groupingBy(
                        edge -> requireNonNullElse(edge.toolType(), ""), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofType -> sum(ofType, past, hours))
                .toList();
    }

    private TypeDemand sum(List<Edges.Edge> ofType, Map<String, Past> past, double hours) {
        Demand changes = Demand.NONE;
        Demand inserts = Demand.NONE;
        double forecastOnly = 0;
        List<Edges.Edge> planned =
                ofType.stream().filter(Edges.Edge::isPlannable).toList();
        for (Edges.Edge edge : planned) {
            double seconds = edges.secondsToChange(edge);
            Interval left = requireNonNull(edge.life()).seconds();
            Past own = past.get(key(edge.machine(), edge.station(), edge.toolType()));
            double mean =
                    Math.max(SHORTEST_LIFE_SECONDS, own == null ? edge.cuttingSeconds() + left.value() : own.mean());
            Demand.Spread life =
                    new Demand.Spread(mean, own == null ? USUAL_SCATTER * mean : Math.min(own.sigma(), mean));
            // The forecast narrows as the edge ages, so the change comes between the present safe life and the median.
            Demand.Spread first = seconds == 0
                    ? new Demand.Spread(-1, 0)
                    : new Demand.Spread((seconds + left.value()) / 2, (left.value() - left.low()) / Interval.SIGMAS);
            double cutting = edge.duty() > 0 ? 3600 * hours * edge.duty() : 0;
            changes = changes.plus(Demand.ofStation(cutting, first, life, ahead -> true));
            inserts = inserts.plus(Demand.ofStation(cutting, first, life, edge::needsNewInsert));
            forecastOnly += own == null ? 1.0 / planned.size() : 0;
        }
        return new TypeDemand(
                ofType.get(0).toolType(),
                ofType.size(),
                ofType.size() - planned.size(),
                changes.expected(),
                inserts.expected(),
                inserts.upperBound(Math.hypot(PACE_SHARE, FORECAST_SHARE * forecastOnly)));
    }

    private static String key(String machine, String station, @Nullable String type) {
        return machine + "/" + station + "/" + type;
    }
}
