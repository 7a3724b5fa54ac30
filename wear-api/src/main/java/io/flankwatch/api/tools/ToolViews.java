package io.flankwatch.api.tools;

import static java.util.Objects.requireNonNull;

import io.flankwatch.api.history.EstimateView;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.core.estimate.ToolState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads tools together with their latest estimates. */
@Repository
class ToolViews {
    private static final String SELECT = """
            select t.id, t.machine, t.station, t.mounted_at, t.last_cut_at, t.retired_at, t.simulated, t.method,
                   t.limit_mm, t.risk, e.*, p.name as profile, p.version as profile_version
            from tool t
            left join lateral (select * from estimate where tool_id = t.id order by time_ms desc limit 1) e on true
            left join profile p on p.id = t.profile_id
            """;

    private final JdbcClient db;

    ToolViews(JdbcClient db) {
        this.db = db;
    }

    ToolView one(UUID id) {
        return db.sql(SELECT + "where t.id = ?")
                .param(id)
                .query(ToolViews::view)
                .optional()
                .orElseThrow(() -> Tools.notFound(id));
    }

    /** The most recently mounted come first. An empty or null filter lets all through. */
    List<ToolView> before(
            Cursor cursor, String machine, @Nullable ToolState state, @Nullable Boolean mounted, int limit) {
        return db.sql(SELECT + "where (t.mounted_at, t.id) < (:time, :id)"
                        + (machine.isEmpty() ? "" : " and t.machine = :machine")
                        + (state == null ? "" : " and coalesce(e.state, 'UNCALIBRATED') = :state")
                        + (mounted == null
                                ? ""
                                : mounted ? " and t.retired_at is null" : " and t.retired_at is not null")
                        + " order by t.mounted_at desc, t.id desc limit :limit")
                .param("time", cursor.sqlTime())
                .param("id", cursor.id())
                .param("machine", machine)
                .param("state", String.valueOf(state))
                .param("limit", limit)
                .query(ToolViews::view)
                .list();
    }

    private static ToolView view(ResultSet row, int number) throws SQLException {
        Instant mountedAt = requireNonNull(time(row, "mounted_at"));
        return new ToolView(
                row.getObject("id", UUID.class),
                row.getString("machine"),
                row.getString("station"),
                mountedAt,
                Instant.ofEpochMilli(Math.max(row.getLong("time_ms"), mountedAt.toEpochMilli())),
                time(row, "last_cut_at"),
                time(row, "retired_at"),
                row.getBoolean("simulated"),
                row.getString("method"),
                row.getDouble("limit_mm"),
                row.getDouble("risk"),
                EstimateView.of(row));
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }
}
