package io.flankwatch.api.learning;

import io.flankwatch.api.history.History;
import io.flankwatch.api.measurements.Measurements;
import io.flankwatch.core.Conditions;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.CutConditions;
import io.flankwatch.events.v1.SteadyStretch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds and reads the lives that can teach: retired, and measured after some cutting. */
@Component
class RetiredLives {
    /** A tool that was taken for one edge but was two would teach that wear can vanish. */
    private static final String TEACHING = """
            from tool t where t.retired_at is not null and not t.thinned
              and exists (select from measurement m where m.tool_id = t.id and m.status in ('APPLIED', 'UNUSED')
                          and 1000 * extract(epoch from m.measured_at) >= (select min(time_ms) from stretch where tool_id = t.id))
              and (select new_edge_since_ms from latest_estimate where tool_id = t.id) is null
            """;

    /** The revision rises with every reading that comes or goes, which makes it another life to learn from. */
    record Life(UUID id, long revision, boolean simulated, boolean seen) {}

    record Place(String machine, String station) {}

    private final JdbcClient db;
    private final History history;
    private final Measurements measurements;

    RetiredLives(JdbcClient db, History history, Measurements measurements) {
        this.db = db;
        this.history = history;
        this.measurements = measurements;
    }

    /** The latest lives under this version or one that it replaces, and those that it was learnt from; oldest first. */
    List<Life> of(long profileId) {
        String versions = "(select id from profile where :id in (id, replaced_by))";
        String seen = "t.id in (select tool_id from profile_life where profile_id = :id)";
        List<Life> found = latest(seen, "(t.profile_id in " + versions + " or " + seen + ")", Map.of("id", profileId));
        // Simulated edges never teach a profile that real ones use.
        boolean usedForReal = db.sql(
                        "select exists (select from tool where not simulated and profile_id in " + versions + ")")
                .param("id", profileId)
                .query(Boolean.class)
                .single();
        return found.stream().filter(life -> !usedForReal || !life.simulated()).toList();
    }

    List<Place> placesWithoutProfile() {
        return db.sql("select distinct machine, station " + TEACHING + " and profile_id is null and not simulated"
                        + " and (machine, station) not in (select machine, station from station_profile)")
                .query(Place.class)
                .list();
    }

    List<Life> at(Place place) {
        return latest(
                "false",
                "profile_id is null and not simulated and machine = :machine and station = :station",
                Map.of("machine", place.machine(), "station", place.station()));
    }

    private List<Life> latest(String seen, String condition, Map<String, ?> parameters) {
        return db.sql(
                        "select * from (select t.id, (select sum(revision) from placement where tool_id = t.id) as revision, t.simulated, t.retired_at, "
                                + seen + " as seen "
                                + TEACHING
                                + " and " + condition + " order by t.retired_at desc, t.id limit " + Learner.MOST_LIVES
                                + ") lives order by retired_at, id")
                .params(parameters)
                .query(Life.class)
                .list();
    }

    RecordedLife read(Life life) {
        return new RecordedLife(
                life.id().toString(),
                history.lastStretches(life.id(), Integer.MAX_VALUE).stream()
                        .map(RetiredLives::stretch)
                        .toList(),
                measurements.believed(life.id()));
    }

    private static Stretch stretch(SteadyStretch stored) {
        CutConditions cut = stored.getConditions();
        Map<String, Double> levels = new HashMap<>();
        stored.getLevelsMap().forEach((channel, level) -> levels.put(channel, level.doubleValue()));
        return new Stretch(
                stored.getTimeMs(),
                stored.getCuttingS(),
                stored.getSteadyS(),
                Fields.orNaN(stored.hasCuttingTimeS(), stored.getCuttingTimeS()),
                Fields.orNaN(stored.hasPartCount(), stored.getPartCount()),
                stored.getStartsCut(),
                new Conditions(
                        Fields.orNaN(cut.hasSpeedMMin(), cut.getSpeedMMin()),
                        Fields.orNaN(cut.hasFeedMmRev(), cut.getFeedMmRev()),
                        Fields.orNaN(cut.hasDepthMm(), cut.getDepthMm()),
                        cut.getMaterial()),
                levels);
    }
}
