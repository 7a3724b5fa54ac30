package io.flankwatch.api.machines;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.events.v1.SteadyStretch;
import java.time.Duration;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The machines, and how fast each station gets through its cutting. */
@Component
public class Machines {
    /** A pause longer than this is a stop and not a part of the pace. */
    public static final Duration LONGEST_PAUSE = Duration.ofMinutes(30);

    private static final double PACE_MEMORY_SECONDS = 7200;

    private final JdbcClient db;

    Machines(JdbcClient db) {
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

    /** Takes a station's new stretches into its pace. One that has only moved to another tool was counted before. */
    public void notePace(String machine, String station, List<SteadyStretch> stretches) {
        if (stretches.isEmpty()) {
            return;
        }
        double[] pace = db.sql("select cutting_s, wall_s, last_ms from pace where machine = ? and station = ?")
                .params(machine, station)
                .query((row, n) -> new double[] {row.getDouble(1), row.getDouble(2), row.getDouble(3)})
                .optional()
                .orElse(new double[3]);
        for (SteadyStretch stretch : stretches) {
            double seconds = (stretch.getTimeMs() - pace[2]) / 1000;
            if (seconds > 0 && seconds < (double) LONGEST_PAUSE.toSeconds() + stretch.getCuttingS()) {
                double kept = Math.exp(-seconds / PACE_MEMORY_SECONDS);
                pace[0] = kept * pace[0] + stretch.getCuttingS();
                pace[1] = kept * pace[1] + seconds;
            }
            pace[2] = Math.max(pace[2], (double) stretch.getTimeMs());
        }
        db.sql("""
                        insert into pace values (?, ?, ?, ?, ?) on conflict (machine, station)
                        do update set cutting_s = excluded.cutting_s, wall_s = excluded.wall_s, last_ms = excluded.last_ms""").params(machine, station, pace[0], pace[1], (long) pace[2]).update();
    }
}
