package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import java.io.IOException;

/** An agent that must be polled. */
class OldAgentTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new AgentPeer(LoopbackAgent.Manner.OLD);
    }
}
