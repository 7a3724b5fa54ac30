package io.flankwatch.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flankwatch.simulator.TurningRig;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutOffCollectorTest {
    @TempDir
    Path folder;

    private static TurningRig cutting(CutOffCollector lathe) throws IOException {
        TurningRig rig = CutOffCollector.rig();
        lathe.send(CutOffCollector.rows(rig, 0.5));
        rig.cut(2);
        await().until(() -> {
            lathe.send(CutOffCollector.rows(rig, 0.1));
            return lathe.plc.register == 120;
        });
        return rig;
    }

    @Test
    void aBreakStopsTheLatheWithNoBroker() throws Exception {
        try (CutOffCollector lathe = new CutOffCollector(folder)) {
            TurningRig rig = cutting(lathe);
            assertThat(lathe.plc.stops).isEmpty();
            rig.breakEdge();
            lathe.send(CutOffCollector.rows(rig, 0.01));
            await().until(() -> lathe.plc.stops.size() == 1 && lathe.plc.register == 100);
            assertThat(lathe.meters.get("flankwatch.reports.waiting").gauge().value())
                    .isPositive();
            assertThat(lathe.meters
                            .get("flankwatch.reports.acknowledged")
                            .functionCounter()
                            .count())
                    .isZero();
        }
    }

    @Test
    void aCollectorThatIsShutDownInACutLeavesTheProgrammedFeed() throws Exception {
        try (CutOffCollector lathe = new CutOffCollector(folder)) {
            cutting(lathe);
            lathe.collector.close();
            assertThat(lathe.plc.register).isEqualTo(100);
        }
    }
}
