package io.flankwatch.api.machines;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.flankwatch.events.v1.Heartbeat;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads machines together with what their collectors last said. */
@Component
public class MachineViews {
    private static final String SELECT = """
            select m.id, m.description, t.*, c.seen_at, c.heartbeat, (select max(last_ms) from pace where machine = m.id) as last_cut_ms
            from machine m left join machine_contact c on c.machine = m.id,
            lateral (select count(*) as tools, coalesce(bool_or(simulated), false) as simulated
                     from tool where machine = m.id and status = 'MOUNTED') t
            """;

    private final JdbcClient db;
    private final Clock clock;

    MachineViews(JdbcClient db, Clock clock) {
        this.db = db;
        this.clock = clock;
    }

    /** By name. */
    public Page<MachineView> page(@Nullable String cursor, int limit) {
        List<MachineView> found = db.sql(SELECT + "where m.id > ? order by m.id limit ?")
                .params(Text.nameOrEmpty("cursor", cursor), Page.requireLimit("limit", limit) + 1)
                .query(this::view)
                .list();
        return Page.of(found, limit, MachineView::id);
    }

    /** Of a machine that is known to exist. */
    public MachineView one(String id) {
        return db.sql(SELECT + "where m.id = ?").param(id).query(this::view).single();
    }

    Optional<Heartbeat> heartbeat(String id) {
        return db.sql("select heartbeat from machine_contact where machine = ? and heartbeat is not null")
                .param(id)
                .query((row, number) -> requireNonNull(heartbeat(row)))
                .optional();
    }

    private MachineView view(ResultSet row, int number) throws SQLException {
        Long lastCutMs = row.getObject("last_cut_ms", Long.class);
        Instant lastCutAt = lastCutMs == null ? null : Instant.ofEpochMilli(lastCutMs);
        OffsetDateTime seenAt = row.getObject("seen_at", OffsetDateTime.class);
        return new MachineView(
                row.getString("id"),
                row.getString("description"),
                row.getInt("tools"),
                lastCutAt,
                row.getBoolean("simulated"),
                Presence.of(seenAt == null ? null : seenAt.toInstant(), heartbeat(row), lastCutAt, clock.instant()));
    }

    private static @Nullable Heartbeat heartbeat(ResultSet row) throws SQLException {
        byte[] message = row.getBytes("heartbeat");
        try {
            return message == null ? null : Heartbeat.parseFrom(message);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a stored heartbeat cannot be read", e);
        }
    }
}
