package io.flankwatch.collector.shdr;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.ToolCalls;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The logs of real lathes. */
class ShdrLogTest implements Tap {
    private final List<String> stations = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();

    @Override
    public void toolChanged(double seconds, String station) {
        stations.add(station);
    }

    @Override
    public Frame frame(String station, Frame frame) {
        frames.add(frame);
        return frame;
    }

    @ParameterizedTest
    @CsvSource({
        "mazak-lathe/Mazak03-20160506-20160507.txt, Mazak03, Tool_number",
        "mazak-lathe/Mazak03-20160511-20160512.txt, Mazak03, Tool_number",
        "okuma-lathe/okuma.txt, OKUMA, p1CurrentTool"
    })
    void everyToolChangeIsFoundAndTimeRunsForward(String name, String device, String toolKey) throws IOException {
        Path log = Needs.data("mtconnect/" + name);
        ShdrLog.read(log, log.resolveSibling("Devices.xml"), device, new Findings(note -> {}), this);

        ToolCalls.inShdr(log, toolKey).areThese(stations);
        assertThat(frames).extracting(Frame::timeMs).isSorted();
        assertThat(frames).allMatch(frame -> frame.durationSeconds() > 0 && frame.durationSeconds() < 0.7);
        // In these logs a spindle's load passes 100% only while it changes speed.
        assertThat(frames)
                .filteredOn(frame -> frame.phase() == Phase.STEADY)
                .isNotEmpty()
                .flatMap(Frame::levels)
                .noneMatch(level -> level.channel().startsWith("load_spindle") && level.value() > 100);
    }
}
