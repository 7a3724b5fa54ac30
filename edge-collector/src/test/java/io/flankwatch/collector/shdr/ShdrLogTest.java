package io.flankwatch.collector.shdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.ToolCalls;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Level;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The logs of real lathes. */
class ShdrLogTest implements Tap {
    private final List<String> stations = new ArrayList<>();
    private final Map<String, Replay> lives = new HashMap<>();
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();

    @Override
    public void toolChanged(double seconds, String station) {
        stations.add(station);
    }

    @Override
    public Frame frame(String station, Frame frame) {
        frames.add(frame);
        lives.computeIfAbsent(station, any -> new Replay(Setup.of(null), List.of(), estimates::add, judged -> {}))
                .add(frame);
        return frame;
    }

    /** The control's own count of seconds at a cutting feed, less the jumps where the log is spliced. */
    private static double counted(Path log, String key) throws IOException {
        long[] counts = Pattern.compile("\\|" + key + "\\|(\\d+)")
                .matcher(Files.readString(log))
                .results()
                .mapToLong(count -> Long.parseLong(count.group(1)))
                .toArray();
        return IntStream.range(1, counts.length)
                .mapToLong(i -> counts[i] - counts[i - 1])
                .filter(step -> step > 0 && step < 10)
                .sum();
    }

    @ParameterizedTest
    @CsvSource({
        "mazak-lathe/Mazak03-20160506-20160507.txt, Mazak03, Tool_number, cut_time",
        "mazak-lathe/Mazak03-20160511-20160512.txt, Mazak03, Tool_number, cut_time",
        "okuma-lathe/okuma.txt, OKUMA, p1CurrentTool, pCuttingTime"
    })
    void everyToolChangeIsFoundTimeRunsForwardAndNothingAlarms(
            String name, String device, String toolKey, String counterKey) throws IOException {
        Path log = Needs.data("mtconnect/" + name);
        ShdrLog.read(log, log.resolveSibling("Devices.xml"), device, new Findings(note -> {}), this);

        ToolCalls.inShdr(log, toolKey).areThese(stations);
        assertThat(frames).extracting(Frame::timeMs).isSorted();
        assertThat(frames).allMatch(frame -> frame.durationSeconds() > 0 && frame.durationSeconds() < 0.7);
        assertThat(estimates).hasSizeGreaterThan(100).noneMatch(Estimate::accelerating);
        assertThat(frames).flatMap(Frame::levels).extracting(Level::quality).isSubsetOf(Quality.GOOD, Quality.MISSING);
        assertThat(frames.stream()
                        .filter(frame -> frame.phase() != Phase.AIR)
                        .mapToDouble(Frame::durationSeconds)
                        .sum())
                .isCloseTo(counted(log, counterKey), withinPercentage(20));
        // In these logs a spindle's load passes 100% only while it changes speed.
        assertThat(frames)
                .filteredOn(frame -> frame.phase() == Phase.STEADY)
                .isNotEmpty()
                .flatMap(Frame::levels)
                .noneMatch(level -> level.channel().startsWith("load_spindle") && level.value() > 100);
    }
}
