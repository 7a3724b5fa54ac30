package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.IOException;

/** An agent that loses data when its buffer runs over, or, if it is an old one, by restarting. */
public final class AgentPeer extends WiredPeer {
    private final LoopbackAgent agent;
    private final LoopbackAgent.Manner manner;

    public AgentPeer(LoopbackAgent.Manner manner) throws IOException {
        this(new LoopbackAgent(manner, Models.LATHE, "Lathe", 333), manner);
    }

    private AgentPeer(LoopbackAgent agent, LoopbackAgent.Manner manner) throws IOException {
        super(agent.port());
        this.agent = agent;
        this.manner = manner;
    }

    @Override
    public String section() {
        return "mtconnect:\n  url: http://" + wire.address() + "\n  values: {load_spindle: Sload}\n";
    }

    @Override
    public void report(double load) {
        agent.observe("c1", Peer.now(), Double.isNaN(load) ? "UNAVAILABLE" : load);
    }

    @Override
    public void loseData() {
        if (manner == LoopbackAgent.Manner.OLD) {
            agent.restart();
        } else {
            agent.flood("p4", Peer.now());
        }
    }

    @Override
    public void close() throws IOException {
        super.close();
        agent.close();
    }
}
