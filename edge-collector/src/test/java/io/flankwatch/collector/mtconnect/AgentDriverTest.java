package io.flankwatch.collector.mtconnect;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.events.v1.SourceState;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An agent in the manner of the reference one. */
class AgentDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new AgentPeer(LoopbackAgent.Manner.REFERENCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "poll"})
    void whatTheAgentBufferedDuringAnOutageIsReadAfterwards(String mode) throws Exception {
        Instant start = Peer.now();
        try (LoopbackAgent agent = new LoopbackAgent(LoopbackAgent.Manner.REFERENCE, Models.LATHE, "Lathe", 5000);
                Wire wire = new Wire(agent.port());
                Watched lathe =
                        new Watched(folder, "mtconnect: {url: 'http://" + wire.address() + "', mode: " + mode + "}")) {
            agent.observe("p3", start, 1);
            lathe.until("the first tool", () -> lathe.stations().contains("1"));
            wire.pull();
            lathe.until("the loss", () -> lathe.health().getState() != SourceState.SOURCE_STATE_CONNECTED);
            // More than one reply holds.
            Instant lost = Peer.now();
            for (int tenth = 0; tenth < 1500; tenth++) {
                agent.observe("p3", lost.plusMillis(100L * tenth), 2 + tenth / 500);
                agent.observe("c1", lost.plusMillis(100L * tenth), tenth);
            }
            wire.mend();
            lathe.until("the last load", () -> lathe.number("load_spindle") >= 1498);
            assertThat(lathe.stations()).containsExactly("1", "2", "3", "4");
            assertThat(lathe.samples().stream()
                            .map(Watched.Seen::value)
                            .distinct()
                            .count())
                    .isGreaterThan(1450);
        }
    }
}
