package io.flankwatch.api.tools;

import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearMeasured;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Each stay of a tool on a station. */
@Component
public class Placements {
    /** Marks the ids of the readings that only carry wear from one stay to the next. */
    private static final long CARRIED = 0xCA221ED000004000L;

    public record Placement(
            UUID toolId,
            int number,
            String machine,
            String station,
            long fromMs,
            @Nullable Long toMs,
            long revision,
            double startCuttingS,
            @Nullable UUID carriedId) {
        public static Placement of(ResultSet row) throws SQLException {
            return new Placement(
                    row.getObject("tool_id", UUID.class),
                    row.getInt("number"),
                    row.getString("machine"),
                    row.getString("station"),
                    row.getLong("from_ms"),
                    row.getObject("to_ms", Long.class),
                    row.getLong("revision"),
                    row.getDouble("start_cutting_s"),
                    row.getObject("carried_id", UUID.class));
        }

        /** Begins a command about this stay. */
        public ToolCommand.Builder command() {
            return ToolCommand.newBuilder()
                    .setMachine(machine)
                    .setStation(station)
                    .setToolId(toolId.toString())
                    .setPlacement(number);
        }
    }

    private record Reached(
            double cuttingS,
            @Nullable Double wearMm,
            @Nullable Double wearHighMm) {}

    private final JdbcClient db;
    private final Outbox outbox;

    Placements(JdbcClient db, Outbox outbox) {
        this.db = db;
        this.outbox = outbox;
    }

    public Optional<Placement> find(UUID toolId, int number) {
        return db.sql("select * from placement where tool_id = ? and number = ?")
                .params(toolId, number)
                .query((row, n) -> Placement.of(row))
                .optional();
    }

    /** The last that had begun by then, or else the first. */
    public Placement at(UUID toolId, long timeMs) {
        return db.sql(
                        "select * from placement where tool_id = ? and (from_ms <= ? or number = 0) order by number desc limit 1")
                .params(toolId, timeMs)
                .query(Placement.class)
                .single();
    }

    /** The last on a station that had begun by then. Case does not count. */
    public Optional<Placement> on(String machine, String station, long timeMs) {
        return db.sql("""
                        select * from placement where machine in (select id from machine where lower(id) = lower(:machine))
                            and lower(station) = lower(:station) and from_ms <= :time
                        order by machine = :machine desc, station = :station desc, from_ms desc limit 1""")
                .param("machine", machine)
                .param("station", station)
                .param("time", timeMs)
                .query(Placement.class)
                .optional();
    }

    /** When the station last became free; 0 if it never has. */
    long lastFreedMs(String machine, String station) {
        return db.sql("select coalesce(max(to_ms), 0) from placement where machine = ? and station = ?")
                .params(machine, station)
                .query(Long.class)
                .single();
    }

    public Placement begin(Tool tool, long fromMs) {
        double cut = tool.placement() == 0
                ? 0
                : reached(tool.id(), tool.placement() - 1, fromMs).cuttingS();
        db.sql(
                        "insert into placement (tool_id, number, machine, station, from_ms, start_cutting_s) values (?, ?, ?, ?, ?, ?)")
                .params(tool.id(), tool.placement(), tool.machine(), tool.station(), fromMs, cut)
                .update();
        return find(tool.id(), tool.placement()).orElseThrow();
    }

    void end(Tool tool, long toMs) {
        db.sql("update placement set to_ms = ? where tool_id = ? and number = ?")
                .params(toMs, tool.id(), tool.placement())
                .update();
    }

    public void note(Placement placement, ToolUpdated update) {
        db.sql("update placement set revision = ?, to_ms = coalesce(?, to_ms) where tool_id = ? and number = ?")
                .params(Arrays.asList(
                        update.getRevision(),
                        update.hasRetiredMs() ? update.getRetiredMs() : null,
                        placement.toolId(),
                        placement.number()))
                .update();
    }

    /** The wear at the end of the stay before this one, if it is known. */
    Optional<Double> wearBefore(Placement next) {
        return Optional.ofNullable(
                        reached(next.toolId(), next.number() - 1, next.fromMs()).wearMm())
                .map(mm -> Math.min(mm, Measurement.LARGEST_MM));
    }

    /** Tells the estimator, as a reading at the start of this stay, what the one before ended with. It replaces an earlier such reading. */
    public void carryInto(Placement next) {
        Reached before = reached(next.toolId(), next.number() - 1, next.fromMs());
        if (before.wearMm() == null || before.wearHighMm() == null) {
            return;
        }
        if (next.carriedId() != null) {
            outbox.add(next.command().setWithdrawnMeasurementId(next.carriedId().toString()));
        }
        UUID id = new UUID(CARRIED, UUID.randomUUID().getLeastSignificantBits());
        outbox.add(next.command()
                .setMeasured(WearMeasured.newBuilder()
                        .setId(id.toString())
                        .setTimeMs(next.fromMs())
                        .setWearMm(Math.min(before.wearMm(), Measurement.LARGEST_MM))
                        .setSigmaMm(Math.max(
                                1e-4, Math.min((before.wearHighMm() - before.wearMm()) / Interval.SIGMAS, 1)))));
        db.sql("update placement set carried_id = ? where tool_id = ? and number = ?")
                .params(id, next.toolId(), next.number())
                .update();
    }

    public static boolean isCarried(UUID measurementId) {
        return measurementId.getMostSignificantBits() == CARRIED;
    }

    private Reached reached(UUID toolId, int number, long timeMs) {
        return db.sql(
                        "select * from estimate where tool_id = ? and placement = ? and time_ms <= ? order by time_ms desc limit 1")
                .params(toolId, number, timeMs + 1)
                .query(Reached.class)
                .optional()
                .orElse(new Reached(0, null, null));
    }
}
