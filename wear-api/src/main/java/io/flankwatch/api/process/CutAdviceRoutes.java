package io.flankwatch.api.process;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.web.Page;
import io.flankwatch.core.control.Advice;
import io.flankwatch.events.v1.CutAdvice;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Supervision")
class CutAdviceRoutes {
    record CutAdviceView(
            String station,
            Instant at,
            boolean chatters,
            @Nullable Double spindleRpm,
            @Nullable Double speedMMin,
            @Nullable Double feedMmRev,
            @Nullable Double depthMm,
            @Nullable Double force,
            @Nullable Double wantedForce,
            double feedOverridePercent,
            Advice.Reason reason,
            boolean written,
            @Nullable Double advisedSpeedMMin,
            String chipWarning) {}

    private final JdbcClient db;
    private final Machines machines;

    CutAdviceRoutes(JdbcClient db, Machines machines) {
        this.db = db;
        this.machines = machines;
    }

    @Operation(summary = "Gives each station's latest working point, with the advised feed override and speed")
    @GetMapping("/api/v1/machines/{machine}/advice")
    Page<CutAdviceView> cutAdvice(@PathVariable String machine) {
        machines.require(machine);
        return new Page<>(
                db.sql("select distinct on (station) * from advice where machine = ? order by station, time_ms desc")
                        .param(machine)
                        .query((row, number) ->
                                view(row.getString("station"), Stored.message(row, "message", CutAdvice.parser())))
                        .list(),
                null);
    }

    private static CutAdviceView view(String station, CutAdvice advice) {
        return new CutAdviceView(
                station,
                Instant.ofEpochMilli(advice.getTimeMs()),
                advice.getChatters(),
                Stored.orNull(advice.hasSpindleRpm(), advice.getSpindleRpm()),
                Stored.orNull(advice.hasSpeedMMin(), advice.getSpeedMMin()),
                Stored.orNull(advice.hasFeedMmRev(), advice.getFeedMmRev()),
                Stored.orNull(advice.hasDepthMm(), advice.getDepthMm()),
                Stored.orNull(advice.hasForce(), advice.getForce()),
                Stored.orNull(advice.hasWantedForce(), advice.getWantedForce()),
                Math.round(1000 * advice.getFeedOverride()) / 10.0,
                Advice.Reason.valueOf(advice.getReason()),
                advice.getWritten(),
                Stored.orNull(advice.hasAdvisedSpeedMMin(), advice.getAdvisedSpeedMMin()),
                advice.getChipWarning());
    }
}
