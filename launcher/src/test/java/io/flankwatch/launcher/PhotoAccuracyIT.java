package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the overlap in docs/vision.md, and prints it. */
@Tag("long")
class PhotoAccuracyIT {
    @Test
    void taughtWithFourteenPhotosItFindsTheLandOnOthers(@TempDir Path folder) throws IOException {
        Path set = Needs.dataSet("photos-fixed-camera");
        Path station = folder.resolve("station");
        Outcome taught = Outcome.of("teach", set.resolve("teach"), "--out", station, "--scale", 5)
                .succeeded();
        assertThat(taught.err()).contains("% teaching", "100% teaching", "from 14 photos");

        PhotoSet check = new PhotoSet(set.resolve("check"));
        Outcome measured = Outcome.of("measure", check.photos(), "--station", station, "--mask-dir", folder)
                .succeeded();
        DescriptiveStatistics overlaps = check.overlaps(folder);
        System.out.printf(
                "IoU of %d photos: mean %.3f, median %.3f, least %.3f; %d doubtful%n",
                overlaps.getN(),
                overlaps.getMean(),
                overlaps.getPercentile(50),
                overlaps.getMin(),
                PhotoCommandsTest.lines(measured).stream()
                        .filter(line -> line.has("doubtful"))
                        .count());
        assertThat(overlaps.getMean()).isGreaterThanOrEqualTo(0.83);
        assertThat(overlaps.getPercentile(50)).isGreaterThanOrEqualTo(0.88);
    }
}
