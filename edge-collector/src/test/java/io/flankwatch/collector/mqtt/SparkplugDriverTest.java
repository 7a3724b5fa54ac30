package io.flankwatch.collector.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import java.io.IOException;
import org.eclipse.tahu.message.model.Metric;
import org.junit.jupiter.api.Test;

class SparkplugDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new SparkplugPeer(folder);
    }

    @Test
    void theCountWrapsWithoutAGapAndOnlyAnUnknownAliasAsksForARebirth() throws Exception {
        try (SparkplugPeer node = new SparkplugPeer(folder);
                Watched lathe = new Watched(folder, node.section())) {
            node.report(1);
            lathe.untilNumber("load_spindle", 1);
            for (int load = 0; load >= -300; load--) {
                node.report(load);
            }
            lathe.untilNumber("load_spindle", -300);
            assertThat(lathe.health().getDetail()).isEmpty();

            int earlier = node.rebirths.get();
            node.send("DDATA", SparkplugPeer.load(null, 99, 1));
            lathe.until("a rebirth", () -> node.rebirths.get() > earlier);
            assertThat(lathe.number("load_spindle")).isEqualTo(-300);
        }
    }

    @Test
    void aBackfilledValueIsNotTakenForThePresentAndADeadNodesValuesAreUnknown() throws Exception {
        try (SparkplugPeer node = new SparkplugPeer(folder);
                Watched lathe = new Watched(folder, node.section())) {
            node.report(40);
            lathe.untilNumber("load_spindle", 40);
            Metric old = SparkplugPeer.load(null, 5, 90);
            old.setHistorical(true);
            node.send("DDATA", old);
            lathe.untilDetail("backfilled");
            assertThat(lathe.number("load_spindle")).isEqualTo(40);

            node.crash();
            lathe.untilDetail("the edge node has gone offline");
            lathe.untilNumber("load_spindle", Double.NaN);
        }
    }
}
