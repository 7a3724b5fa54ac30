package io.flankwatch.vision.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import boofcv.struct.image.GrayF32;
import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.drawn.Insert;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhotoFileTest {
    private static final BufferedImage GREY = new Insert(128, 96, 12, 20, 1.3, 1).photo();

    private static BufferedImage stored(int bands, int bits, int factor) {
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(bands < 3 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                bands % 2 == 0,
                false,
                bands % 2 == 0 ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                bits == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
        WritableRaster raster = model.createCompatibleWritableRaster(128, 96);
        for (int i = 0; i < 128 * 96 * bands; i++) {
            int x = i / bands % 128;
            int y = i / bands / 128;
            boolean alpha = bands % 2 == 0 && i % bands == bands - 1;
            raster.setSample(
                    x,
                    y,
                    i % bands,
                    alpha ? (1 << bits) - 1 : factor * GREY.getRaster().getSample(x, y, 0));
        }
        return new BufferedImage(model, raster, false, null);
    }

    @ParameterizedTest
    @CsvSource({
        "png,1,8,1",
        "png,2,8,1",
        "png,3,8,1",
        "png,4,8,1",
        "png,1,16,257",
        "png,3,16,257",
        "png,4,16,257",
        "png,1,16,16",
        "tiff,1,8,1",
        "tiff,3,8,1",
        "tiff,1,16,257",
        "tiff,3,16,257",
        "tiff,1,16,4",
        "bmp,1,8,1",
        "bmp,3,8,1",
        "jpeg,1,8,1",
        "jpeg,3,8,1"
    })
    void everyFormatGivesTheSameLevels(String format, int bands, int bits, int factor) {
        byte[] file = PhotoFile.encode(stored(bands, bits, factor), format);
        GrayF32 read = PhotoFile.decode(file).view(128).grey();
        double error = IntStream.range(0, 128 * 96)
                .mapToDouble(i -> Math.abs(read.data[i] - GREY.getRaster().getSample(i % 128, i / 128, 0)))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(format.equals("jpeg") ? 4 : 0.5);
        assertThat(PhotoFile.mediaType(file)).isEqualTo("image/" + format);
    }

    /** Exif 2.32, figure 12, says where the stored first row and column are to be seen. */
    @ParameterizedTest
    @CsvSource({
        "1,128,8,8",
        "2,128,120,8",
        "3,128,120,88",
        "4,128,8,88",
        "5,96,8,8",
        "6,96,88,8",
        "7,96,88,120",
        "8,96,8,120"
    })
    void aJpegIsTurnedAsItsTagSays(int tag, int width, int x, int y) {
        BufferedImage marked = new BufferedImage(128, 96, BufferedImage.TYPE_BYTE_GRAY);
        marked.getGraphics().fillRect(0, 0, 16, 16);
        byte[] jpeg = PhotoFile.encode(marked, "jpeg");
        byte[] exif = HexFormat.of()
                .parseHex("ffe100224578696600004d4d002a00000008000101120003000000010" + "00" + tag + "000000000000");
        byte[] tagged = ByteBuffer.allocate(jpeg.length + exif.length)
                .put(jpeg, 0, 2)
                .put(exif)
                .put(jpeg, 2, jpeg.length - 2)
                .array();
        Photo photo = PhotoFile.decode(tagged);
        assertThat(photo.width()).isEqualTo(width);
        assertThat(photo.view(128).at(x, y)).isGreaterThan(240);
    }

    @Test
    void theLimitsAreCheckedBeforeAnyPixelIsDecoded() {
        byte[] header = Arrays.copyOf(PhotoFile.encode(GREY, "png"), 33);
        ByteBuffer.wrap(header).putInt(16, 9000).putInt(20, 9000);
        assertThatThrownBy(() -> PhotoFile.decode(header)).hasMessageContaining("9000 × 9000 pixels");
        assertThatThrownBy(() -> PhotoFile.decode(new byte[PhotoFile.MOST_BYTES + 1]))
                .hasMessageContaining("larger than 32 MB");
        assertThatThrownBy(() -> PhotoFile.decode(PhotoFile.encode(GREY, "gif")))
                .hasMessageContaining("not a PNG, JPEG, BMP or TIFF");
        assertThatThrownBy(() -> PhotoFile.decode(new byte[0])).hasMessageContaining("not a PNG");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "bmp", "tiff"})
    void aFileThatIsCutShortOrDamagedIsBadInputAndNothingWorse(String format) {
        byte[] file = PhotoFile.encode(GREY, format);
        assertThatThrownBy(() -> PhotoFile.decode(Arrays.copyOf(file, file.length * 2 / 3)))
                .hasMessageContaining("cut short");
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100; i++) {
            byte[] damaged = file.clone();
            damaged[random.nextInt(200)] = (byte) random.nextInt(256);
            Throwable failure = catchThrowable(() -> PhotoFile.decode(damaged));
            assertThat(failure == null || failure instanceof BadInputException)
                    .as("%s", failure)
                    .isTrue();
        }
    }
}
