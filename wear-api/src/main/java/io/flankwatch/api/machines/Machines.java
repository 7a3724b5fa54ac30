package io.flankwatch.api.machines;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.events.v1.SteadyStretch;
import io.flankwatch.events.v1.ToolUpdated;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The machines, and how fast each station gets through its cutting. */
@Component
public class Machines {
    /** A pause longer than this is a stop and not a part of the pace. */
    public static final Duration LONGEST_PAUSE = Duration.ofMinutes(30);

    private static final double PACE_MEMORY_SECONDS = 7200;

    private record Place(String machine, String station) {}

    private record Pace(double cuttingS, double wallS, long lastMs) {
        Pace after(SteadyStretch stretch) {
            double seconds = (stretch.getTimeMs() - lastMs) / 1000.0;
            if (seconds <= 0 || seconds >= (double) LONGEST_PAUSE.toSeconds() + stretch.getCuttingS()) {
                return new Pace(cuttingS, wallS, Math.max(lastMs, stretch.getTimeMs()));
            }
            double kept = Math.exp(-seconds / PACE_MEMORY_SECONDS);
            return new Pace(kept * cuttingS + stretch.getCuttingS(), kept * wallS + seconds, stretch.getTimeMs());
        }
    }

    private final JdbcClient db;
    private final JdbcTemplate batches;

    Machines(JdbcClient db, JdbcTemplate batches) {
        this.batches = batches;
        this.db = db;
    }

    public void register(String id) {
        db.sql("insert into machine (id) values (?) on conflict do nothing")
                .param(id)
                .update();
    }

    public void require(String id) {
        if (!Names.isValid(id)
                || db.sql("select id from machine where id = ?")
                        .param(id)
                        .query(String.class)
                        .optional()
                        .isEmpty()) {
            throw Refusal.notFound("no machine has the name " + BadInputException.quote(id));
        }
    }

    /** Takes the updates' new stretches into their stations' paces. One that has only moved to another tool was counted before. */
    public void notePaces(List<ToolUpdated> updates) {
        Map<Place, List<SteadyStretch>> cut = new HashMap<>();
        for (ToolUpdated update : updates) {
            if (update.getStretchesCount() > 0) {
                cut.computeIfAbsent(new Place(update.getMachine(), update.getStation()), place -> new ArrayList<>())
                        .addAll(update.getStretchesList());
            }
        }
        if (cut.isEmpty()) {
            return;
        }
        Map<Place, Pace> paces = new HashMap<>();
        db.sql("select * from pace where machine = any (?)")
                .param(cut.keySet().stream().map(Place::machine).toArray(String[]::new))
                .query(row -> {
                    paces.put(
                            new Place(row.getString("machine"), row.getString("station")),
                            new Pace(row.getDouble("cutting_s"), row.getDouble("wall_s"), row.getLong("last_ms")));
                });
        List<Object[]> rows = new ArrayList<>();
        cut.forEach((place, stretches) -> {
            Pace pace = paces.getOrDefault(place, new Pace(0, 0, 0));
            for (SteadyStretch stretch : stretches) {
                pace = pace.after(stretch);
            }
            rows.add(new Object[] {place.machine(), place.station(), pace.cuttingS(), pace.wallS(), pace.lastMs()});
        });
        batches.batchUpdate("""
                insert into pace values (?, ?, ?, ?, ?) on conflict (machine, station)
                do update set cutting_s = excluded.cutting_s, wall_s = excluded.wall_s, last_ms = excluded.last_ms""", rows);
    }
}
