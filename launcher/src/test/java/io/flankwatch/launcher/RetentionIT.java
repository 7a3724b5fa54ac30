package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flankwatch.events.Topic;
import io.flankwatch.launcher.plant.Player;
import io.flankwatch.launcher.plant.Tape;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The same ten minutes of a lathe, dated to today, to two months ago and to three years ago. */
class RetentionIT {
    private static final Duration LENGTH = Duration.ofMinutes(10);

    private static Served system;
    private static Client api;
    private static Tape tape;

    private record Life(String machine, String tool, long startMs) {
        List<JsonNode> history() {
            return api.items(tool + "/history?limit=10000");
        }

        JsonNode part(int count) {
            return api.items("/api/v1/machines/" + machine + "/cuts?part=" + count)
                    .get(0);
        }
    }

    @BeforeAll
    static void serve() throws IOException {
        system = SharedSystem.get();
        api = system.api;
        tape = new Tape(5, LENGTH.multipliedBy(2), Tape.settings());
    }

    private static Life play(Records kafka, String machine, Duration age, boolean measured) {
        long startMs = Instant.now().minus(age).truncatedTo(ChronoUnit.DAYS).toEpochMilli();
        Player lathe = new Player(machine, tape, startMs);
        Player.Played first = lathe.next();
        Player.Played last = first;
        for (Player.Played played = first; lathe.dueMs() < startMs + LENGTH.toMillis(); played = lathe.next()) {
            if (measured || !played.report().hasMeasured()) {
                var unused = kafka.send(played.report());
            }
            last = played.closesMs() > 0 && played.toolId().equals(first.toolId()) ? played : last;
        }
        String tool = "/api/v1/tools/" + first.toolId();
        String end = Instant.ofEpochMilli(last.closesMs()).toString();
        api.awaitJson(tool, json -> json.get("lastCutAt").asString("").equals(end));
        return new Life(machine, tool, startMs);
    }

    private static List<String> strings(Statement sql, String query) throws SQLException {
        List<String> found = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery(query)) {
            while (rows.next()) {
                found.add(rows.getString(1));
            }
        }
        return found;
    }

    @Test
    void historyIsThinnedAndThenExpiresButMeasurementsAndSummariesStay() throws Exception {
        try (Records kafka = new Records(system.stored("kafka.address"));
                Connection db = system.database();
                Statement sql = db.createStatement()) {
            // Holds the sweep up, as if these had been stored in their day.
            db.setAutoCommit(false);
            sql.execute("lock table history_upgrade");
            LocalDate monday = LocalDate.now(ZoneOffset.UTC)
                    .minusDays(60)
                    .with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
            try (Connection other = system.database();
                    Statement ddl = other.createStatement()) {
                ddl.execute("create table estimate_recent_%s partition of estimate_recent for values from (%d) to (%d)"
                        .formatted(
                                monday.format(DateTimeFormatter.BASIC_ISO_DATE),
                                monday.toEpochDay() * 86_400_000,
                                (monday.toEpochDay() + 7) * 86_400_000));
                ddl.execute(
                        "create table stretch_aged_20200101 partition of stretch_aged for values from (1577836800000) to (1580515200000)");
            }
            Life fresh = play(kafka, "age-1", Duration.ofDays(1), false);
            Life thinned = play(kafka, "age-60", Duration.ofDays(60), false);
            Life teacher = play(kafka, "age-60-measured", Duration.ofDays(60), true);
            Life expired = play(kafka, "age-1100", Duration.ofDays(1100), true);
            List<JsonNode> whole = thinned.history();
            List<JsonNode> taught = teacher.history();
            JsonNode part = thinned.part(3);
            JsonNode summary = api.get(expired.tool()).json();
            List<JsonNode> readings = api.items(expired.tool() + "/measurements");
            db.commit();
            db.setAutoCommit(true);

            await().atMost(Program.PATIENCE)
                    .until(() -> strings(sql, """
                    select tablename::text from pg_tables where tablename in ('stretch_aged_20200101', 'estimate_recent_%s')
                    union all select 'row' from estimate_recent where time_ms < %d""".formatted(
                                            monday.format(DateTimeFormatter.BASIC_ISO_DATE),
                                            thinned.startMs() + LENGTH.toMillis()))
                            .isEmpty());

            assertThat(fresh.history()).hasSameSizeAs(whole);
            assertThat(thinned.history())
                    .isSubsetOf(whole)
                    .contains(whole.get(0), whole.get(whole.size() - 1))
                    .hasSizeBetween((int) LENGTH.toMinutes(), whole.size() / 3);
            assertThat(thinned.part(3)).isEqualTo(part);
            assertThat(teacher.history()).as("a life that can still teach").isEqualTo(taught);
            assertThat(expired.history()).isEmpty();
            assertThat(api.get(expired.tool()).json()).isEqualTo(summary);
            assertThat(api.items(expired.tool() + "/measurements")).isNotEmpty().isEqualTo(readings);
            assertThat(strings(sql, "select tablename from pg_tables where tablename ~ '^estimate_recent_[0-9]+$'"))
                    .as("this week and the next two")
                    .hasSizeGreaterThanOrEqualTo(3);

            // A reading that comes this late replaces estimates in both tiers.
            api.send(
                            "POST",
                            thinned.tool() + "/measurements",
                            "{'wearMm':0.1,'measuredAt':'"
                                    + whole.get(whole.size() / 2).get("time").asString() + "'}")
                    .json();
            api.awaitJson(
                    thinned.tool() + "/measurements", json -> !json.toString().contains("PENDING"));
            assertThat(thinned.history().stream().map(point -> point.get("time")))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void topicsHaveTheStatedRetention() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", system.stored("kafka.address")))) {
            for (Topic<?> topic : Topic.ALL) {
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
                assertThat(admin.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource)
                                .get("retention.ms")
                                .value())
                        .isEqualTo(topic.equals(Topic.DEAD_LETTERS) ? "2592000000" : "259200000");
            }
        }
    }
}
