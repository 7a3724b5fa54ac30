package io.flankwatch.collector.contract;

import java.io.IOException;

/** A server whose faults are those of the network. */
public abstract class WiredPeer implements Peer {
    protected final Wire wire;

    protected WiredPeer(int serverPort) throws IOException {
        wire = new Wire(serverPort);
    }

    @Override
    public void goAway() throws IOException {
        wire.pull();
    }

    @Override
    public void comeBack() {
        wire.mend();
    }

    @Override
    public void fallSilent() {
        wire.block();
    }

    @Override
    public void speakAgain() {
        wire.mend();
    }

    @Override
    public void loseData() throws IOException {
        wire.pull();
        wire.mend();
    }

    @Override
    public void close() throws IOException {
        wire.close();
    }
}
