package io.flankwatch.collector.shdr;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import java.io.IOException;

class AdapterDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return AdapterPeer.in(folder);
    }
}
