package io.flankwatch.collector.mtconnect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.Source;
import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.events.v1.CutPhase;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A collector that is stopped while the lathe goes on. */
@Execution(ExecutionMode.CONCURRENT)
class RestartTest {
    private final List<MachineReport> reports = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private void collect(LoopbackAgent agent, Callable<Boolean> until) throws Exception {
        Source lathe = Watched.config(folder, "mtconnect: {url: '" + agent.url() + "'}")
                .source();
        Thread collector = Wire.background(() -> lathe.run(new ReportStream("lathe-1", false, reports::add)));
        try {
            await().atMost(Duration.ofMinutes(1)).until(until);
        } finally {
            collector.interrupt();
            collector.join();
        }
    }

    private List<SignalFrame> cuts(String station) {
        return reports.stream()
                .filter(report -> report.getStation().equals(station))
                .flatMap(report -> report.getFrames().getFramesList().stream())
                .filter(frame -> frame.getPhase() != CutPhase.CUT_PHASE_AIR)
                .toList();
    }

    /** Calls the tool, and two seconds later feeds it for ten. */
    private static void cut(LoopbackAgent agent, Instant at, int tool) {
        agent.observe("c2", at, 1000);
        agent.observe("p1", at, 0);
        agent.observe("p3", at, tool);
        agent.observe("p1", at.plusSeconds(2), 4);
        agent.observe("p1", at.plusSeconds(12), 0);
        agent.observe("p4", at.plusSeconds(14), "after " + tool);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCutsThatTheAgentBufferedMeanwhileCountOnceAndAtTheirOwnTime(boolean agentRestarts) throws Exception {
        Path bookmark = Files.createDirectories(folder.resolve("lathe.spool")).resolve("mtconnect.bookmark");
        Instant start = Peer.now().minusSeconds(600);
        try (LoopbackAgent agent = new LoopbackAgent(LoopbackAgent.Manner.REFERENCE, Models.LATHE, "Lathe", 1000)) {
            cut(agent, start, 1);
            // As format 1 has it, from a collector that had read this far ten minutes ago.
            Files.writeString(
                    bookmark,
                    "format: 1\nplace: '7 18446744073709551600 " + agent.url() + "/Lathe'\noffset_s: -10800\n");
            if (agentRestarts) {
                agent.restart();
            }
            cut(agent, start.plusSeconds(100), 2);
            String before = Files.readString(bookmark);
            collect(
                    agent,
                    () -> !Files.readString(bookmark).equals(before)
                            && !cuts("2").isEmpty());
            cut(agent, start.plusSeconds(200), 3);
            collect(agent, () -> !cuts("3").isEmpty());
        }
        assertThat(cuts("1")).isEmpty();
        for (int tool = 2; tool <= 3; tool++) {
            List<SignalFrame> frames = cuts(String.valueOf(tool));
            assertThat(frames.stream().mapToDouble(SignalFrame::getDurationS).sum())
                    .isCloseTo(10, within(0.7));
            assertThat(frames.get(0).getTimeMs())
                    .isCloseTo(
                            start.minus(Peer.SKEW).plusSeconds(100L * tool - 98).toEpochMilli(), within(1000L));
        }
    }
}
