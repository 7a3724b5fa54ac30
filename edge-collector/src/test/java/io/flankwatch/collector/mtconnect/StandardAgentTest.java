package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import java.io.IOException;

/** An agent that follows the standard to the letter, streamed. */
class StandardAgentTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new AgentPeer(LoopbackAgent.Manner.STANDARD);
    }
}
