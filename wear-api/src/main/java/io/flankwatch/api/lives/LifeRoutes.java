package io.flankwatch.api.lives;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.history.Grouping;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.flankwatch.files.table.SafeCsv;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "History")
class LifeRoutes {
    private static final int MOST_LIVES = 100_000;

    record Period(
            @Schema(description = "Default: BOTH") @Nullable Grouping by,
            @Schema(description = "Default: 30") @Nullable Integer days,
            @Nullable String toolType,

            @Schema(description = "The shop's own interval, in cutting time. Default: the best one for each job.")
            @Nullable
            Double fixedSeconds) {}

    private record Group(String toolType, String machine, boolean simulated) {}

    private final JdbcClient db;

    LifeRoutes(JdbcClient db) {
        this.db = db;
    }

    @Operation(
            summary =
                    "Gives the share of their life that the latest 100,000 retired edges gave, and the edges saved against a fixed interval")
    @GetMapping("/life-usage")
    Page<LifeUsage> lifeUsage(@ParameterObject Period period) {
        Grouping by = requireNonNullElse(period.by(), Grouping.BOTH);
        List<Life> lives = lives(period);
        ToDoubleFunction<Life> interval = interval(period.fixedSeconds(), lives);
        Map<Group, List<Life>> groups = lives.stream()
                .collect(Collectors.groupingBy(
                        life -> new Group(
                                by == Grouping.MACHINE ? "" : requireNonNullElse(life.toolType(), ""),
                                by == Grouping.TOOL_TYPE ? "" : life.machine(),
                                life.simulated()),
                        () -> new TreeMap<>(Comparator.comparing(Group::toolType)
                                .thenComparing(Group::machine)
                                .thenComparing(Group::simulated)),
                        Collectors.toList()));
        List<LifeUsage> usage = new ArrayList<>();
        groups.forEach((group, alike) -> usage.add(LifeUsage.of(
                group.toolType().isEmpty() ? null : group.toolType(),
                group.machine().isEmpty() ? null : group.machine(),
                alike,
                interval)));
        return new Page<>(usage, null);
    }

    @Operation(summary = "Gives the same as CSV")
    @GetMapping(path = "/life-usage.csv", produces = "text/csv")
    ResponseEntity<String> lifeUsageCsv(@ParameterObject Period period) {
        return Text.download(
                "life-usage.csv",
                "text/csv",
                SafeCsv.of(
                        "tool_type,machine,simulated,lives,failures,overruns,cutting_time_s,median_s,used_share,compared_lives,edges_at_fixed_interval,edges_saved",
                        lifeUsage(period).items().stream().map(one -> new @Nullable Object[] {
                            one.toolType(),
                            one.machine(),
                            one.simulated(),
                            one.lives(),
                            one.failures(),
                            one.overruns(),
                            one.cuttingSeconds(),
                            one.medianSeconds(),
                            one.usedShare(),
                            one.comparedLives(),
                            one.edgesAtFixedInterval(),
                            one.edgesSaved()
                        })));
    }

    private static ToDoubleFunction<Life> interval(@Nullable Double stated, List<Life> lives) {
        if (stated != null) {
            double seconds = Text.within("fixedSeconds", stated, 1, 1e7);
            return life -> seconds;
        }
        Map<String, Double> best = FixedInterval.byJob(lives);
        return life -> best.getOrDefault(life.job(), Double.NaN);
    }

    /** An edge that came off because its job ended says nothing of how lives are used. */
    private List<Life> lives(Period period) {
        return db.sql("""
                select t.tool_type, t.machine, t.simulated, t.risk, e.cutting_s as cutting_seconds,
                concat_ws('/', t.simulated, t.tool_type, t.material, t.limit_mm, coalesce(p.name, t.machine || '/' || t.station)) as job,
                case when e.wear_mm < t.limit_mm then e.cutting_s + e.remaining_s
                     when e.wear_mm >= t.limit_mm then greatest((select max(cutting_s) from estimate where tool_id = t.id and wear_mm < t.limit_mm), t.below_limit_s, 0)
                end as full_seconds,
                t.retire_reason in ('BROKEN', 'CHIPPED') or e.state = 'BROKEN' as failed,
                coalesce(e.wear_mm > 1.1 * t.limit_mm, false) as overran
                from tool t join latest_estimate e on e.tool_id = t.id left join profile p on p.id = t.profile_id
                where t.retired_at > now() - :days * interval '1 day' and e.cutting_s > 0 and t.retire_reason <> 'JOB_ENDED'
                and :type in ('', t.tool_type) order by t.retired_at desc limit :most""")
                .param("days", Text.within("days", requireNonNullElse(period.days(), 30), 1, 36_500))
                .param("type", Text.nameOrEmpty("toolType", period.toolType()))
                .param("most", MOST_LIVES)
                .query(Life.class)
                .list();
    }
}
