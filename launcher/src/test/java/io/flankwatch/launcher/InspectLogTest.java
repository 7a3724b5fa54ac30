package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class InspectLogTest {
    private static final Path MODEL = Needs.ROOT.resolve("examples/collector/Devices.xml");
    private static final String LOG = """
            2024-03-01T08:00:00Z|execution|ACTIVE|tool|3|Srpm|1000|Fact|0|Sload|10
            2024-03-01T08:00:05Z|Fact|200|Sload|40
            2024-03-01T08:00:15Z|Fact|0|Sload|10
            2024-03-01T08:00:17Z|tool|5
            2024-03-01T08:00:20Z|Srpm|0
            """;

    @TempDir
    Path folder;

    @Test
    void anAdaptersLogGivesItsToolsAndCutsUnderItsOwnKeys() throws IOException {
        List<JsonNode> events = Outcome.of(
                        "inspect", Files.writeString(folder.resolve("day.txt"), LOG), "--devices", MODEL)
                .succeeded()
                .out()
                .lines()
                .map(JsonMapper.shared()::readTree)
                .toList();
        assertThat(events)
                .extracting(event -> event.path("station").asString("cut"))
                .containsExactly("3", "cut", "5");
        assertThat(events.get(1).get("start_s").asDouble()).isCloseTo(5, within(0.5));
        assertThat(events.get(1).get("end_s").asDouble()).isCloseTo(15, within(0.5));
        assertThat(events.get(1).at("/means/Sload").asDouble()).isCloseTo(30, within(1.0));
        assertThat(events.get(2).get("time_s").asDouble()).isCloseTo(18, within(0.2));
    }

    @Test
    void withoutItsModelItIsRefusedWithTheCure() throws IOException {
        Path log = Files.writeString(folder.resolve("day.txt"), LOG);
        Outcome.of("inspect", log).refusedWith("add --devices");
        Outcome.of("inspect", log, "--devices", MODEL, "--device", "Mill").refusedWith("there are \"Lathe\"");
    }
}
