package io.flankwatch.api.history;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Looks back: which tool cut what, and how long tools have lasted. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "History")
class TraceRoutes {
    /** A stretch is dated by its end, and a source of whole cuts may send long ones. */
    private static final Duration LONGEST_STRETCH = Duration.ofDays(1);

    record ToolUse(
            UUID toolId,
            String station,
            @Nullable String toolType,
            Instant firstCutAt,
            Instant lastCutAt,
            @Nullable Double wearBeforeMm,
            @Nullable Double wearMm,

            @Schema(description = "The upper end of the 90% interval after the last cut") @Nullable
            Double wearHighMm,

            double limitMm) {}

    record LifeStatistics(
            @Nullable String toolType,
            @Nullable String machine,
            boolean simulated,
            int lives,

            @Schema(description = "Those retired as broken or chipped")
            int failures,

            double meanSeconds,
            @Nullable Double sigmaSeconds,
            double shortestSeconds,
            double p10Seconds,
            double medianSeconds,
            double p90Seconds,
            double longestSeconds,

            @Schema(description = "The mean of the last wear over the limit") @Nullable
            Double wearShare) {}

    private final JdbcClient db;
    private final Machines machines;

    TraceRoutes(JdbcClient db, Machines machines) {
        this.db = db;
        this.machines = machines;
    }

    @Operation(
            summary =
                    "Says which tools cut between two times, or while the control's part count had a value, and at what wear")
    @GetMapping("/machines/{machine}/cuts")
    Page<ToolUse> cuts(
            @PathVariable String machine,
            @RequestParam(required = false) @Nullable Instant from,
            @RequestParam(required = false) @Nullable Instant to,
            @RequestParam(required = false) @Nullable Long part) {
        machines.require(machine);
        if ((from == null && part == null)
                || Stream.of(from, to)
                        .filter(Objects::nonNull)
                        .anyMatch(time -> time.isBefore(Instant.EPOCH) || time.isAfter(Cursor.LAST.time()))
                || (from != null && to != null && to.isBefore(from))) {
            throw Refusal.badRequest("give from, a time since 1970, with to not before it; or give part");
        }
        long toMs = (to != null ? to : from != null && part == null ? from : Cursor.LAST.time()).toEpochMilli();
        List<ToolUse> uses = db.sql("""
                        select p.tool_id, p.station, t.tool_type, t.limit_mm, to_timestamp(s.start_ms / 1000.0) as first_cut_at,
                               to_timestamp(s.last_ms / 1000.0) as last_cut_at, after.wear_mm, after.wear_high_mm,
                               (select wear_mm from estimate where tool_id = p.tool_id and time_ms < s.first_ms
                                order by time_ms desc limit 1) as wear_before_mm
                        from placement p join tool t on t.id = p.tool_id
                        join lateral (
                            select min(start_ms) as start_ms, min(time_ms) as first_ms, max(time_ms) as last_ms from stretch
                            where tool_id = p.tool_id and placement = p.number and time_ms between :from and :beyond and start_ms <= :to""" + (part == null ? "" : " and part_count = :part") + """
                        ) s on s.last_ms is not null
                        left join estimate after on after.tool_id = p.tool_id and after.time_ms = s.last_ms
                        where p.machine = :machine and p.from_ms <= :to and coalesce(p.to_ms >= :from, true)
                        order by s.first_ms limit :limit""")
                .param("machine", machine)
                .param("from", from == null ? 0 : from.toEpochMilli())
                .param("to", toMs)
                .param("beyond", toMs + LONGEST_STRETCH.toMillis())
                .param("part", part)
                .param("limit", Page.MOST_ITEMS + 1)
                .query(ToolUse.class)
                .list();
        if (uses.size() > Page.MOST_ITEMS) {
            throw Refusal.badRequest("more than " + Page.MOST_ITEMS + " tools cut in that time; ask for a shorter one");
        }
        return new Page<>(uses, null);
    }

    @Operation(summary = "Gives the cutting times of the tools that retired in the last days, by tool type and machine")
    @GetMapping("/life-statistics")
    Page<LifeStatistics> lifeStatistics(
            @RequestParam(defaultValue = "BOTH") Grouping by, @RequestParam(defaultValue = "365") int days) {
        return new Page<>(
                db.sql("""
                                select case when :types then t.tool_type end as tool_type, case when :machines then t.machine end as machine,
                                       t.simulated, count(*) as lives,
                                       count(*) filter (where t.retire_reason in ('BROKEN', 'CHIPPED')) as failures,
                                       avg(e.cutting_s) as mean_seconds, stddev_samp(e.cutting_s) as sigma_seconds,
                                       min(e.cutting_s) as shortest_seconds, max(e.cutting_s) as longest_seconds,
                                       percentile_cont(0.1) within group (order by e.cutting_s) as "p10Seconds",
                                       percentile_cont(0.5) within group (order by e.cutting_s) as median_seconds,
                                       percentile_cont(0.9) within group (order by e.cutting_s) as "p90Seconds",
                                       avg(e.wear_mm / t.limit_mm) as wear_share
                                from tool t join latest_estimate e on e.tool_id = t.id
                                where t.retired_at > now() - :days * interval '1 day' and e.cutting_s > 0
                                group by 1, 2, 3 order by 1, 2, 3""")
                        .param("types", by != Grouping.MACHINE)
                        .param("machines", by != Grouping.TOOL_TYPE)
                        .param("days", Text.within("days", days, 1, 36_500))
                        .query(LifeStatistics.class)
                        .list(),
                null);
    }
}
