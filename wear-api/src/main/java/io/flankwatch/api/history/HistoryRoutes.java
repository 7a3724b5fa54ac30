package io.flankwatch.api.history;

import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.flankwatch.files.table.SafeCsv;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "History")
class HistoryRoutes {
    private final History history;
    private final Tools tools;

    HistoryRoutes(History history, Tools tools) {
        this.history = history;
        this.tools = tools;
    }

    @Operation(
            summary =
                    "Gives a tool's estimates, oldest first; with points, the whole life thinned to that many, with its peaks")
    @GetMapping("/api/v1/tools/{id}/history")
    Page<History.HistoryPoint> history(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable Integer points,
            @RequestParam(defaultValue = "0") long cursor,
            @RequestParam(defaultValue = "5000") int limit) {
        tools.require(id);
        if (points != null) {
            return new Page<>(history.thinned(id, Page.requireLimit("points", points)), null);
        }
        return Page.of(
                history.after(id, cursor, Page.requireLimit("limit", limit) + 1),
                limit,
                point -> String.valueOf(point.time().toEpochMilli()));
    }

    @Operation(summary = "Gives all of a tool's estimates as CSV")
    @GetMapping(path = "/api/v1/tools/{id}/history.csv", produces = "text/csv")
    ResponseEntity<String> historyCsv(@PathVariable UUID id) {
        tools.require(id);
        return Text.download(
                "history-" + id + ".csv",
                "text/csv",
                SafeCsv.of(
                        "time,cutting_time_s,wear_mm,wear_low_mm,wear_high_mm,remaining_s,remaining_low_s,remaining_high_s,state,profile,profile_version,note",
                        history.after(id, 0, Integer.MAX_VALUE).stream().map(point -> {
                            EstimateView at = point.estimate();
                            return new @Nullable Object[] {
                                point.time(),
                                at.cuttingSeconds(),
                                at.wearMm(),
                                at.wearLowMm(),
                                at.wearHighMm(),
                                at.remainingSeconds(),
                                at.remainingLowSeconds(),
                                at.remainingHighSeconds(),
                                at.state(),
                                at.profile(),
                                at.profileVersion(),
                                at.note()
                            };
                        })));
    }
}
