package io.flankwatch.api.ingest;

import io.flankwatch.api.history.History;
import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.tools.Placements;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Stores, in one transaction, the many updates that only carry a tool's history on. It never waits for a tool that
 * someone else holds, so it cannot be part of a deadlock.
 */
@Service
class Appends {
    /** Where a tool's present stay has got to. */
    private record Head(
            Placements.Placement stay, @Nullable Long profileId, ToolUpdated like, String state, long lastMs) {

        boolean isCarriedOnBy(ToolUpdated update) {
            return update.getPlacement() == stay.number()
                    && update.getMachine().equals(stay.machine())
                    && update.getStation().equals(stay.station())
                    && update.getMethod().equals(like.getMethod())
                    && update.getLimitMm() == like.getLimitMm()
                    && update.getRisk() == like.getRisk()
                    && (like.getSimulated() || !update.getSimulated())
                    && (like.getAutomatic() || !update.getAutomatic())
                    && update.getRevision() > like.getRevision()
                    && update.getReplacesFromMs() > lastMs
                    && update.getEstimatesList().stream()
                            .allMatch(estimate -> estimate.getTimeMs() > lastMs
                                    && estimate.getState().equals(state));
        }

        Head after(ToolUpdated update) {
            long endMs = update.getEstimatesList().stream()
                    .mapToLong(WearEstimate::getTimeMs)
                    .max()
                    .orElseThrow();
            return new Head(stay, profileId, update, state, endMs);
        }
    }

    private final JdbcTemplate db;
    private final History history;
    private final Machines machines;

    Appends(JdbcTemplate db, History history, Machines machines) {
        this.db = db;
        this.history = history;
        this.machines = machines;
    }

    /** Returns those that it has left, in order. After one of a machine it leaves all of that machine. */
    @Transactional
    public List<Arrival<ToolUpdated>> store(List<Arrival<ToolUpdated>> arrivals) {
        Map<String, Head> heads = heads(arrivals);
        Map<String, Head> moved = new HashMap<>();
        List<History.Entry> entries = new ArrayList<>();
        List<Arrival<ToolUpdated>> left = new ArrayList<>();
        Set<String> held = new HashSet<>();
        for (Arrival<ToolUpdated> arrival : arrivals) {
            ToolUpdated update = arrival.event();
            Head head = moved.getOrDefault(update.getToolId(), heads.get(update.getToolId()));
            if (head != null && !held.contains(update.getMachine()) && isPlain(update) && head.isCarriedOnBy(update)) {
                entries.add(new History.Entry(head.stay(), head.profileId(), update));
                moved.put(update.getToolId(), head.after(update));
            } else {
                held.add(update.getMachine());
                left.add(arrival);
            }
        }
        history.append(entries);
        machines.notePaces(entries.stream().map(History.Entry::update).toList());
        note(moved.values());
        return left;
    }

    private static boolean isPlain(ToolUpdated update) {
        return update.getEstimatesCount() > 0
                && update.getStretchesCount() > 0
                && update.getJudgedCount() == 0
                && !update.hasSettings()
                && !update.hasRetiredMs()
                && !update.hasStretchesEndMs();
    }

    /** The rows are read after the locks are had, so that they are the latest. */
    private Map<String, Head> heads(List<Arrival<ToolUpdated>> arrivals) {
        UUID[] wanted = arrivals.stream()
                .map(Arrival::event)
                .filter(Appends::isPlain)
                .map(ToolUpdated::getToolId)
                .distinct()
                .map(UUID::fromString)
                .toArray(UUID[]::new);
        UUID[] locked = db.queryForList(
                        "select id from tool where id = any (?) for no key update skip locked", UUID.class, (Object)
                                wanted)
                .toArray(UUID[]::new);
        Map<String, Head> heads = new HashMap<>();
        db.query(
                """
                select p.*, t.profile_id, t.method, t.limit_mm, t.risk, t.simulated, t.automatic, e.state, e.time_ms
                from unnest(?) locked (id),
                lateral (select * from tool where id = locked.id limit 1) t,
                lateral (select * from placement where tool_id = t.id and number = t.placement limit 1) p,
                lateral (select state, time_ms from latest_estimate where tool_id = t.id limit 1) e""",
                row -> {
                    heads.put(row.getString("tool_id"), head(row));
                },
                (Object) locked);
        return heads;
    }

    private static Head head(ResultSet row) throws SQLException {
        return new Head(
                Placements.Placement.of(row),
                row.getObject("profile_id", Long.class),
                ToolUpdated.newBuilder()
                        .setRevision(row.getLong("revision"))
                        .setMethod(row.getString("method"))
                        .setLimitMm(row.getDouble("limit_mm"))
                        .setRisk(row.getDouble("risk"))
                        .setSimulated(row.getBoolean("simulated"))
                        .setAutomatic(row.getBoolean("automatic"))
                        .build(),
                row.getString("state"),
                row.getLong("time_ms"));
    }

    private void note(Collection<Head> heads) {
        db.batchUpdate(
                """
                with stay as (update placement set revision = ? where tool_id = ? and number = ?)
                update tool set last_cut_at = 'epoch'::timestamptz + ? * interval '1 ms' where id = ?""",
                heads.stream()
                        .map(head -> new Object[] {
                            head.like().getRevision(),
                            head.stay().toolId(),
                            head.stay().number(),
                            head.like()
                                    .getStretches(head.like().getStretchesCount() - 1)
                                    .getTimeMs(),
                            head.stay().toolId()
                        })
                        .toList());
    }
}
