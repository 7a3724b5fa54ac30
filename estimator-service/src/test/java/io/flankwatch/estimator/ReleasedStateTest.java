package io.flankwatch.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MeasurementJudged;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The store as format 1 was first written must open in every release. It holds simulated edges after twelve parts: with a profile on station 1, without on station 2, and by each other method on a station of its name. Never write the file anew.
 */
class ReleasedStateTest {
    @ParameterizedTest
    @CsvSource({
        "1, true",
        "2, true",
        "method-1, false",
        "method-2, false",
        "method-3, false",
        "observer, true",
        "adaptive-observer, true",
        "clearance, true",
        "feed-current, false",
        "power-model, true",
        "time-only, true"
    })
    void itsToolsGoOnWhereTheyWere(String station, boolean applies, @TempDir Path stateDir) throws IOException {
        try (Pipeline pipeline = new Pipeline(stateDir)) {
            for (String line : TextFile.read(Path.of("src/test/resources/store-format-1.txt.gz"), 1_000_000)
                    .lines()
                    .toList()) {
                int space = line.lastIndexOf(' ');
                pipeline.store()
                        .put(line.substring(0, space), Base64.getDecoder().decode(line.substring(space + 1)));
            }
            ReportStream stream = new ReportStream(Pipeline.MACHINE, true, pipeline::send);
            List<Frame> frames = Pipeline.frames(1, 13);
            frames.subList(Pipeline.frames(1, 12).size(), frames.size())
                    .forEach(frame -> stream.add(station, Pipeline.START_MS + frame.timeMs(), frame));
            stream.measure(station, Pipeline.START_MS + 100_000, new Measurement("", 0, 0.05));

            assertThat(pipeline.read(Topic.DEAD_LETTERS)).isEmpty();
            ToolUpdated update = List.copyOf(pipeline.tools.values()).get(0);
            WearEstimate latest = update.getEstimates(update.getEstimatesCount() - 1);
            assertThat(update.getMountedMs()).isEqualTo(Pipeline.START_MS);
            assertThat(update.getJudgedList())
                    .extracting(MeasurementJudged::getVerdict)
                    .hasSize(3);
            assertThat(latest.getCuttingS()).isCloseTo(13 * 40, withinPercentage(12));
            assertThat(latest.getWearMm().getValue()).isCloseTo(applies ? 0.12 : 0, within(0.04));
        }
    }
}
