package io.flankwatch.vision;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.vision.drawn.Insert;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.taught.Lesson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationTest {
    /** Taught with three drawn inserts, and never written anew: what it reads shows a change in what its trees see. */
    private static final byte[] TAUGHT = sample();

    private static byte[] sample() {
        try (InputStream in = StationTest.class.getResourceAsStream("/format-1.station")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 5, 1", "22, 135, 0.5", "17, 250, 2"})
    void aStationOfFormatOneReadsOtherPhotosAtAnyAngleAndLight(double land, double angle, double light) {
        Station station = Station.of(TAUGHT);
        assertThat(station.umPerPixel()).isEqualTo(4.0);
        assertThat(Gauge.measure(Pictures.photo(new Insert(320, 256, land, angle, light, 9).photo()), station.skill()))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.widths().mean()).isCloseTo(land, within(2.0)));
    }

    @Test
    void aStationIsWrittenAsItWasRead() {
        Station again = Station.of(Station.of(TAUGHT).toBytes());
        Photo photo = Pictures.photo(new Insert(320, 256, 20, 40, 1, 5).photo());
        assertThat(((Reading.Measured) Gauge.measure(photo, again.skill())).widths())
                .isEqualTo(((Reading.Measured)
                                Gauge.measure(photo, Station.of(TAUGHT).skill()))
                        .widths());
    }

    @Test
    void aDamagedOrLaterFileIsRefused() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 50; i++) {
            byte[] damaged = TAUGHT.clone();
            int at = random.nextInt(64, damaged.length);
            damaged[at] = (byte) ~damaged[at];
            assertThatThrownBy(() -> Station.of(damaged)).hasMessageContaining("damaged");
            assertThatThrownBy(() -> Station.of(Arrays.copyOf(TAUGHT, at))).hasMessageContaining("cut short");
        }
        assertThatThrownBy(() -> Station.of("flankwatch camera station, format 2\n".getBytes(US_ASCII)))
                .hasMessageContaining("format 2");
        assertThatThrownBy(() -> Station.of(new byte[0])).hasMessageContaining("not a camera station");
    }

    @Test
    void aMaskThatDoesNotFitItsPhotoIsRefused() {
        Insert insert = new Insert(320, 256, 15, 0, 1, 1);
        Photo photo = Pictures.photo(insert.photo());
        assertThatThrownBy(() -> new Lesson(photo, Pictures.photo(new Insert(256, 256, 15, 0, 1, 1).mask())))
                .hasMessageContaining("256 × 256");
        assertThatThrownBy(() -> new Lesson(
                        photo, Pictures.photo(Pictures.changed(insert.mask(), (x, y, level) -> 255 - level))))
                .hasMessageContaining("most of the mask is white");
    }

    @Test
    void twoMarksOnARuleGiveTheScale() {
        assertThat(Station.scaleOfRule(new Point(100, 100), new Point(400, 500), 2))
                .isEqualTo(4);
        assertThatThrownBy(() -> Station.scaleOfRule(new Point(0, 0), new Point(3, 4), 2))
                .hasMessageContaining("50 pixels apart");
    }
}
