package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.simulator.TurningRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** From raw samples to the API and the dashboard. */
class SupervisionIT {
    private static final double RATE_HZ = 4000;
    private static final Lobes BAR = new Lobes(new Mode(160, 0.02, 33), 850);

    @TempDir
    Path folder;

    private final TurningRig rig = new TurningRig(1, RATE_HZ, ForceLaw.EXAMPLE, BAR, 1008, 0.2);
    private final StringBuilder rows = new StringBuilder("time_s,spindle_rpm,depth_mm,force_cutting_n,force_feed_n\n");

    private void record(double seconds, double depthMm) {
        for (int i = 0; i < seconds * RATE_HZ; i++) {
            Sample sample = rig.next();
            rows.append(
                    sample.timeSeconds + ",1008," + depthMm + "," + sample.values[0] + "," + sample.values[1] + "\n");
        }
    }

    private void cut(double seconds, double depthMm) {
        record(1, depthMm);
        rig.cut(depthMm);
        record(seconds, depthMm);
    }

    private String collect(Served system, String machine) throws IOException {
        return system.collect(Files.writeString(folder.resolve("cut.csv"), rows), machine);
    }

    private static JsonNode onlyAlarm(Client api, String machine) {
        JsonNode items = api.awaitJson(
                        "/api/v1/alarms?machine=" + machine,
                        page -> page.at("/items/0/hasSignal").asBoolean(false))
                .get("items");
        assertThat(items.size()).isEqualTo(1);
        return items.get(0);
    }

    private static Screen signedIn(Served system, String path) {
        Screen screen = new Screen(Needs.browser());
        screen.page.navigate("http://127.0.0.1:" + system.port);
        screen.signIn(system.key);
        screen.expect(".account").isVisible();
        screen.open(system, path);
        return screen;
    }

    @Test
    void aBreakSetsTheToolBrokenShowsItsSignalAndCanBeDismissed() throws IOException {
        Served system = SharedSystem.get();
        cut(3, 1);
        rig.breakEdge();
        record(1.5, 1);
        String tool = collect(system, "breaks");

        system.api.awaitJson(tool, json -> json.get("state").asString().equals("BROKEN"));
        JsonNode alarm = onlyAlarm(system.api, "breaks");
        assertThat(alarm.get("kind").asString()).isEqualTo("BREAKAGE");
        assertThat(tool).endsWith(alarm.get("toolId").asString());
        JsonNode signal = system.api
                .get("/api/v1/alarms/" + alarm.get("id").asString() + "/signal")
                .json();
        assertThat(signal.get("startSeconds").asDouble()).isCloseTo(-2, within(0.001));
        JsonNode force = signal.at("/traces/0/values");
        // 760 · 1^0.65 · 0.2^0.63 N, and then the stump's rubbing.
        assertThat(force.get(4000).asDouble()).isCloseTo(276, within(20.0));
        assertThat(force.get(10_000).asDouble()).isLessThan(50);

        try (Screen screen = signedIn(system, "/machines/breaks")) {
            screen.expect("#alarm").containsText("The edge broke");
            screen.expect("#alarm canvas").hasCount(4);
            screen.isAccessible();
            screen.page.click("#alarm button:text-is('Dismiss')");
            screen.page.click("dialog button:text-is('Dismiss')");
            screen.expect("#alarm").containsText("cleared");
        }
        system.api.awaitJson(tool, json -> !json.get("state").asString().equals("BROKEN"));
    }

    @Test
    void chatterGetsItsLobesAndRemediesOnceATapTestIsEntered() throws IOException {
        Served system = SharedSystem.get();
        Client api = system.api;
        cut(6, 2.5);
        collect(system, "chatters");

        JsonNode alarm = onlyAlarm(api, "chatters");
        assertThat(alarm.get("frequencyHz").asDouble()).isBetween(160.0, 170.0);
        assertThat(alarm.get("message").asString()).contains("Chatter at", "rpm in place of 1008");
        String machine = "/api/v1/machines/chatters";
        api.get(machine + "/lobes").isProblem(404, "no modal values");
        api.send(
                        "PUT",
                        machine + "/dynamics",
                        "{'naturalHz':160,'dampingRatio':2,'stiffnessNPerUm':33,'specificForceNPerMm2':850}")
                .isProblem(400, "damping ratio");

        try (Screen screen = signedIn(system, "/machines/chatters")) {
            screen.page.click("text=Enter a tap test");
            Map.of("hertz", "160", "damping", "2", "stiffness", "33", "force", "850")
                    .forEach((name, value) -> screen.page.fill("dialog [name=" + name + "]", value));
            screen.page.click("dialog button:text-is('Save')");
            screen.expect("#stability").containsText("Above the border");
            screen.expect("#stability").containsText("2 passes of 1.25 mm");
            screen.isAccessible();
        }

        JsonNode planned = api.get(machine + "/lobes?rpm=1008&depthMm=1.5").json();
        // 2 · 33000 N/mm · 0.02 · 1.02 / 850 N/mm²
        assertThat(planned.get("alwaysStableMm").asDouble()).isCloseTo(1.584, within(0.001));
        assertThat(planned.at("/points/0/stable").asBoolean()).isTrue();
        api.get(machine + "/lobes?rpm=1008").isProblem(400, "depthMm");
        assertThat(api.send("DELETE", machine + "/dynamics", "").status()).isEqualTo(204);
        assertThat(api.items(machine + "/dynamics")).isEmpty();
    }
}
