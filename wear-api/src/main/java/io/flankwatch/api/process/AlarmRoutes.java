package io.flankwatch.api.process;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.events.v1.AlarmSignal;
import io.flankwatch.events.v1.ProcessAlarm;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/alarms")
@Tag(name = "Supervision")
class AlarmRoutes {
    private static final String SELECT =
            "select id, tool_id, machine, station, simulated, text, message, signal is not null as has_signal from alarm ";

    record AlarmView(
            UUID id,
            UUID toolId,
            String machine,
            String station,
            String kind,
            String message,
            Instant raisedAt,
            double delaySeconds,
            String channel,
            @Nullable Double share,
            @Nullable Double frequencyHz,
            @Nullable Double spindleRpm,
            @Nullable Double betterRpm,
            boolean stopRequested,
            boolean hasSignal,
            boolean simulated) {}

    /** Times count from the alarm. */
    record AlarmSignalView(double startSeconds, double periodSeconds, List<TraceView> traces) {}

    record TraceView(String channel, List<@Nullable Float> values) {}

    private final JdbcClient db;

    AlarmRoutes(JdbcClient db) {
        this.db = db;
    }

    @Operation(summary = "Lists alarms of breakage, chipping, collision, a missing tool and chatter, newest first")
    @GetMapping
    Page<AlarmView> alarms(
            @RequestParam(required = false) @Nullable UUID tool,
            @RequestParam(required = false) @Nullable String machine,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        Cursor from = Cursor.parse(cursor, Cursor.LAST);
        List<AlarmView> found = db.sql(SELECT + "where (raised_at, id) < (:time, :id) and :machine in ('', machine)"
                        + (tool == null ? "" : " and tool_id = :tool")
                        + " order by raised_at desc, id desc limit :limit")
                .param("time", from.sqlTime())
                .param("id", from.id())
                .param("tool", tool)
                .param("machine", Text.nameOrEmpty("machine", machine))
                .param("limit", Page.requireLimit("limit", limit) + 1)
                .query((row, number) -> view(row))
                .list();
        return Page.of(found, limit, last -> new Cursor(last.raisedAt(), last.id()).text());
    }

    @Operation(summary = "Gives an alarm. An alert that an alarm opened has the same id.")
    @GetMapping("/{id}")
    AlarmView alarm(@PathVariable UUID id) {
        return db.sql(SELECT + "where id = ?")
                .param(id)
                .query((row, number) -> view(row))
                .optional()
                .orElseThrow(() -> Refusal.notFound("no alarm has the id " + id));
    }

    @Operation(summary = "Gives the unfiltered samples around an alarm")
    @GetMapping("/{id}/signal")
    AlarmSignalView alarmSignal(@PathVariable UUID id) {
        AlarmSignal signal = db.sql("select signal from alarm where id = ? and signal is not null")
                .param(id)
                .query((row, number) -> Stored.message(row, "signal", AlarmSignal.parser()))
                .optional()
                .orElseThrow(() -> Refusal.notFound(
                        "no signal is kept for the alarm " + alarm(id).id()));
        return new AlarmSignalView(
                signal.getStartS(),
                signal.getPeriodS(),
                signal.getTracesList().stream()
                        .map(trace -> new TraceView(
                                trace.getChannel(),
                                trace.getValuesList().stream()
                                        .map(value -> Float.isFinite(value) ? value : null)
                                        .toList()))
                        .toList());
    }

    private static AlarmView view(ResultSet row) throws SQLException {
        ProcessAlarm alarm = Stored.message(row, "message", ProcessAlarm.parser());
        return new AlarmView(
                row.getObject("id", UUID.class),
                row.getObject("tool_id", UUID.class),
                row.getString("machine"),
                row.getString("station"),
                alarm.getKind(),
                row.getString("text"),
                Instant.ofEpochMilli(alarm.getTimeMs()),
                alarm.getDelayS(),
                alarm.getChannel(),
                Stored.orNull(alarm.hasShare(), alarm.getShare()),
                Stored.orNull(alarm.hasFrequencyHz(), alarm.getFrequencyHz()),
                Stored.orNull(alarm.hasSpindleRpm(), alarm.getSpindleRpm()),
                Stored.orNull(alarm.hasBetterRpm(), alarm.getBetterRpm()),
                alarm.getStops(),
                row.getBoolean("has_signal"),
                row.getBoolean("simulated"));
    }
}
