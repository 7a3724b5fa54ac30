package io.flankwatch.api.tools;

import static java.util.Objects.requireNonNull;

import io.flankwatch.api.history.EstimateView;
import io.flankwatch.api.notices.Notices;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.estimate.ToolState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads tools together with their latest estimates. */
@Component
public class ToolViews {
    private static final String SELECT = """
            select t.id, t.machine, t.station, t.status, t.tool_type, t.material, t.edge, t.automatic, t.mounted_at, t.last_cut_at,
                   t.retired_at, t.retire_reason, t.retire_note, t.simulated, t.method, t.limit_mm, t.risk, e.*,
                   p.name as profile, p.version as profile_version
            from tool t left join latest_estimate e on e.tool_id = t.id left join profile p on p.id = t.profile_id
            """;

    /** What is absent lets all through. */
    public record Filter(
            @Nullable String machine,
            @Nullable String toolType,
            @Nullable ToolState state,
            Tool.@Nullable Status status,
            @Nullable Boolean mounted) {}

    private final JdbcClient db;
    private final Tools tools;
    private final Notices notices;

    ToolViews(JdbcClient db, Tools tools, Notices notices) {
        this.db = db;
        this.tools = tools;
        this.notices = notices;
    }

    public ToolView one(UUID id) {
        return db.sql(SELECT + "where t.id = ?")
                .param(id)
                .query(ToolViews::view)
                .optional()
                .orElseThrow(() -> Tools.notFound(id));
    }

    /** Adds an event with the tool as it now is. */
    public void announce(String type, Tool tool) {
        tools.flush();
        notices.add(type, one(tool.id()));
    }

    /** The most recently mounted come first. */
    public List<ToolView> before(Cursor cursor, Filter filter, int limit) {
        String machine = Text.nameOrEmpty("machine", filter.machine());
        String type = Text.nameOrEmpty("toolType", filter.toolType());
        return db.sql(SELECT + "where (t.mounted_at, t.id) < (:time, :id)"
                        + (machine.isEmpty() ? "" : " and t.machine = :machine")
                        + (type.isEmpty() ? "" : " and t.tool_type = :type")
                        + (filter.state() == null ? "" : " and coalesce(e.state, 'UNCALIBRATED') = :state")
                        + (filter.status() == null ? "" : " and t.status = :status")
                        + (filter.mounted() == null
                                ? ""
                                : filter.mounted() ? " and t.status = 'MOUNTED'" : " and t.status <> 'MOUNTED'")
                        + " order by t.mounted_at desc, t.id desc limit :limit")
                .param("time", cursor.sqlTime())
                .param("id", cursor.id())
                .param("machine", machine)
                .param("type", type)
                .param("state", String.valueOf(filter.state()))
                .param("status", String.valueOf(filter.status()))
                .param("limit", limit)
                .query(ToolViews::view)
                .list();
    }

    private static ToolView view(ResultSet row, int number) throws SQLException {
        Instant mountedAt = requireNonNull(time(row, "mounted_at"));
        String reason = row.getString("retire_reason");
        return new ToolView(
                row.getObject("id", UUID.class),
                row.getString("machine"),
                row.getString("station"),
                Tool.Status.valueOf(row.getString("status")),
                row.getString("tool_type"),
                row.getString("material"),
                row.getInt("edge"),
                row.getBoolean("automatic"),
                mountedAt,
                Instant.ofEpochMilli(Math.max(row.getLong("time_ms"), mountedAt.toEpochMilli())),
                time(row, "last_cut_at"),
                time(row, "retired_at"),
                reason == null ? null : Tool.Reason.valueOf(reason),
                row.getString("retire_note"),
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
