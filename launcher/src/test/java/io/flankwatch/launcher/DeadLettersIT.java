package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DeadLettersIT {
    private static final String LETTERS = "/api/v1/dead-letters";

    private static String letterOf(Client api, String key) {
        Predicate<JsonNode> wanted = letter -> letter.get("machine").asString().equals(key);
        return LETTERS + "/"
                + api.awaitJson(LETTERS, json -> json.get("items").valueStream().anyMatch(wanted))
                        .get("items")
                        .valueStream()
                        .filter(wanted)
                        .findFirst()
                        .orElseThrow()
                        .get("id");
    }

    @Test
    void aReportUnderTheWrongKeyIsListedAndCountsOnceWhenSentAgain() throws Exception {
        Served system = SharedSystem.get();
        List<MachineReport> reports = new ArrayList<>();
        ReportStream stream = new ReportStream("misfiled", false, reports::add);
        long now = System.currentTimeMillis();
        String tool = "/api/v1/tools/" + stream.mount("1", now - 9000, ToolSettings.getDefaultInstance());
        stream.measure("1", now - 2000, new Measurement("", 0, 0.11));
        stream.measure("1", now - 1000, new Measurement("", 0, 0.12));
        String wrongKey = "<b>Süd</b>";
        try (Records kafka = new Records(system.stored("kafka.address"))) {
            kafka.send(reports.get(0)).get();
            kafka.send(Topic.FRAMES, wrongKey, reports.get(1).toByteArray()).get();
            kafka.send(reports.get(2)).get();
        }
        String letter = letterOf(system.api, wrongKey);
        system.api.awaitJson(tool + "/measurements", json -> json.get("items").size() == 1);

        try (Screen screen = new Screen(Needs.browser())) {
            screen.page.navigate(system.dashboard + "/setup/dead-letters");
            screen.signIn(system.key);
            String row = "tr:has-text('" + wrongKey + "')";
            screen.expect(row).containsText("key must be the machine's name");
            screen.isAccessible();
            screen.page.click(row + " >> text=Send again");
            screen.expect(row).containsText("Sent again");
        }
        system.api.awaitJson(tool + "/measurements", json -> json.get("items").size() == 2);
        system.api.send("POST", letter + "/resend", "").isProblem(409, "sent again already");
    }

    @Test
    void anUnreadableOneCanBeFetchedAndDiscardedByAnAdminAlone() throws Exception {
        Served system = SharedSystem.get();
        Client api = system.api;
        try (Records kafka = new Records(system.stored("kafka.address"))) {
            kafka.send(Topic.DEAD_LETTERS, "no letter", "no message".getBytes(UTF_8))
                    .get();
            kafka.send(Topic.ESTIMATES, "nul\0key", "no message".getBytes(UTF_8))
                    .get();
        }
        String letter = letterOf(api, "nul key");
        assertThat(api.get(letter + "/value").body()).isEqualTo("no message");
        api.send("POST", letter + "/resend", "").isProblem(409, "still cannot be used");

        String key = api.send("POST", "/api/v1/keys", "{'name':'letters','role':'OPERATOR'}")
                .json()
                .get("secret")
                .asString();
        new Client(api.url(), "Bearer " + key).get(LETTERS).isProblem(403, "higher role");
        assertThat(api.send("DELETE", letter, "").status()).isEqualTo(204);
        api.get(letter + "/value").isProblem(404, "no dead letter");
    }
}
