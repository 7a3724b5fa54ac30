package io.flankwatch.vision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.vision.drawn.Insert;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GaugeTest {
    private static final Insert GOOD = new Insert(640, 512, 30, 20, 1, 1);

    private static Reading measure(BufferedImage image) {
        return Gauge.measure(Pictures.photo(image), null);
    }

    static Stream<Insert> drawn() {
        SplittableRandom random = new SplittableRandom(7);
        return IntStream.range(0, 24)
                .mapToObj(i -> new Insert(
                        i % 6 == 0 ? 1280 : 640,
                        i % 6 == 0 ? 1024 : 512,
                        random.nextDouble(8, 70),
                        15 * i + (i % 2) * random.nextDouble(15),
                        new double[] {0.5, 0.7, 1, 1.4, 2}[i % 5],
                        i));
    }

    @ParameterizedTest
    @MethodSource("drawn")
    void untaughtItReadsADrawnLandWithinTwoPixelsAtAnyAngleAndLight(Insert insert) {
        assertThat(measure(insert.photo())).isInstanceOfSatisfying(Reading.Measured.class, reading -> {
            assertThat(reading.doubt()).isNull();
            assertThat(reading.widths().mean())
                    .isCloseTo(insert.landPixels(), within(2.0))
                    .isCloseTo(insert.landPixels(), within(3 * reading.sigma()));
            assertThat(reading.widths().max()).isCloseTo(Insert.NOTCH * insert.landPixels(), within(3.0));
        });
    }

    @Test
    void theWidthCountsFromTheUnwornLineWhereTheEdgeHasWornBack() {
        // Level, the drawn edge lies at y = 194.6, and its land runs from x = 118 to 466.
        BufferedImage level = new Insert(640, 512, 30, 0, 1, 2).photo();
        BufferedImage wornBack = Pictures.changed(
                level,
                (x, y, grey) ->
                        x > 180 && x < 380 && y < 201 ? level.getRaster().getSample(x, y % 100, 0) : grey);
        assertThat(measure(wornBack))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.widths().mean()).isCloseTo(30, within(2.0)));
    }

    @Test
    void aNewEdgeWaitsForAPerson() {
        assertThat(measure(new Insert(640, 512, 0, 50, 1, 3).photo()))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.doubt()).isNotNull());
    }

    @Test
    void aPhotoThatIsALittleOutOfFocusWaitsForAPerson() {
        assertThat(measure(Pictures.blurred(GOOD.photo(), 1.8)))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.doubt()).contains("focus"));
    }

    @Test
    void aWideLandThatIsBurntOutToWhiteIsStillRead() {
        SplittableRandom random = new SplittableRandom(4);
        BufferedImage image = Pictures.changed(
                GOOD.photo(),
                (x, y, level) ->
                        y < 200 ? 30 + 6 * random.nextGaussian() : y < 260 ? 255 : 180 + 10 * random.nextGaussian());
        assertThat(measure(image))
                .isInstanceOfSatisfying(
                        Reading.Measured.class,
                        reading -> assertThat(reading.widths().mean()).isCloseTo(60, within(2.0)));
    }

    static Stream<Arguments> spoilt() {
        BufferedImage good = GOOD.photo();
        SplittableRandom random = new SplittableRandom(2);
        return Stream.of(
                Arguments.of("blurred", Pictures.blurred(good, 4)),
                Arguments.of("blurred", Pictures.blurred(good, 12)),
                Arguments.of("dark", Pictures.changed(good, (x, y, level) -> 0.12 * level)),
                Arguments.of("dark", Pictures.changed(good, (x, y, level) -> 0)),
                Arguments.of("glare", Pictures.changed(good, (x, y, level) -> 6 * level)),
                Arguments.of(
                        "glare",
                        Pictures.changed(
                                good,
                                (x, y, level) ->
                                        level + 600 * Math.exp(-Math.pow(Math.hypot(x - 310, y - 200) / 90, 2)))),
                Arguments.of("glare", Pictures.changed(good, (x, y, level) -> 255)),
                Arguments.of("empty", Pictures.changed(good, (x, y, level) -> 120)),
                Arguments.of(
                        "empty", Pictures.changed(good, (x, y, level) -> 60 + 0.1 * x + 3 * random.nextGaussian())),
                Arguments.of("empty", Pictures.changed(good, (x, y, level) -> random.nextInt(256))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("spoilt")
    void aSpoiltPhotoIsRefusedWithTheReason(String reason, BufferedImage image) {
        assertThat(measure(image))
                .isInstanceOfSatisfying(
                        Reading.Refused.class,
                        refused -> assertThat(refused.reason()).contains(reason));
    }

    @Test
    void noPictureOfAnySizeMakesItFail() {
        SplittableRandom random = new SplittableRandom(3);
        for (int i = 0; i < 40; i++) {
            int width = random.nextInt(64, 300);
            int height = random.nextInt(64, 300);
            int stripe = random.nextInt(2, 120);
            double slant = random.nextDouble(-3, 3);
            BufferedImage image = i % 2 == 0
                    ? new Insert(
                                    width,
                                    height,
                                    random.nextDouble(200),
                                    random.nextDouble(360),
                                    random.nextDouble(0.3, 3),
                                    i)
                            .photo()
                    : Pictures.changed(
                            new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY),
                            (x, y, level) -> Math.floorMod((int) (x + slant * y) / stripe, 3) * 100);
            if (measure(image) instanceof Reading.Measured reading) {
                assertThat(reading.widths().mean())
                        .isBetween(0.0, reading.widths().max());
                assertThat(reading.sigma()).isPositive().isFinite();
            }
        }
    }
}
