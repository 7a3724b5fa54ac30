package io.flankwatch.vision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.vision.drawn.Insert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class StationFormatTest {
    /** The sample was taught from three drawn inserts, and is never written anew. */
    @Test
    void aStationOfFormatOneStillMeasures() throws IOException {
        Station station = Station.of(Files.readAllBytes(Path.of("src/test/resources/station-format-1.bin")));

        assertThat(station.umPerPixel()).isEqualTo(4.0);
        assertThat(Gauge.measure(Pictures.photo(new Insert(320, 256, 20, 30, 1, 5).photo()), station.skill()))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.widths().mean()).isCloseTo(20, within(2.0)));
    }
}
