package io.flankwatch.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.modbus.Transducer;
import io.flankwatch.collector.mtconnect.LoopbackAgent;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class CheckTest {
    private final StringWriter out = new StringWriter();

    @TempDir
    Path folder;

    private void check(String sections) throws IOException, InterruptedException {
        Check.run(Watched.config(folder, sections), Duration.ofMillis(800), new PrintWriter(out));
    }

    private static LoopbackAgent agent() throws IOException {
        return new LoopbackAgent(LoopbackAgent.Manner.REFERENCE, Models.LATHE, "Lathe", 1000);
    }

    @Test
    void itShowsValuesWithUnitsAndWhatIsMissingAndProposesASectionThatWorks() throws Exception {
        try (LoopbackAgent agent = agent()) {
            Map.of("c1", 31, "c2", 1200, "p1", 4, "p2", "ACTIVE", "p3", 7)
                    .forEach((id, value) -> agent.observe(id, Peer.now(), value));
            String section = "mtconnect:\n  url: " + agent.url() + "/current\n";
            check(section);
            String shown = out.toString();
            assertThat(shown)
                    .containsPattern("feed_mm_min +240 mm/min")
                    .containsPattern("spindle_rpm +1200 rpm")
                    .containsPattern("current_c +unknown")
                    .contains("mtconnect: connected", "it is feeding", "depth_mm: the depth counts as constant");

            out.getBuffer().setLength(0);
            check(section + shown.substring(shown.indexOf("  device: Lathe")).replace("load_spindle", "load_main"));
            assertThat(out.toString()).containsPattern("load_main +31");
        }
    }

    @Test
    void anItemThatTheDeviceLacksIsNamedByItsLine() throws Exception {
        try (LoopbackAgent agent = agent()) {
            assertThatThrownBy(() -> check("mtconnect:\n  url: " + agent.url() + "\n  values:\n    load_z: Zload\n"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageEndingWith("line 7: the device \"Lathe\" has no data item \"Zload\"");
            assertThat(out.toString()).contains("load_spindle: Sload");
        }
    }

    @Test
    void aSourceThatAnswersWithNothingButUnknownValuesFails() throws Exception {
        try (LoopbackAgent agent = agent()) {
            agent.observe("c1", Peer.now(), "UNAVAILABLE");
            assertThatThrownBy(() -> check("mtconnect: {url: '" + agent.url() + "'}"))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageStartingWith("mtconnect gives no values");
        }
    }

    @Test
    void aSourceThatHangsUpFailsWithTheReason() throws Exception {
        try (Transducer device = new Transducer()) {
            device.goAway();
            assertThatThrownBy(() -> check(device.section()))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageStartingWith("modbus gives no values: 127.0.0.1:");
        }
    }
}
