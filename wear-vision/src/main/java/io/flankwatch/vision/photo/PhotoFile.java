package io.flankwatch.vision.photo;

import boofcv.struct.image.GrayF32;
import io.flankwatch.core.BadInputException;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Reads PNG, JPEG, BMP and TIFF, by content and not by name. A message of failure does not name the file. */
public final class PhotoFile {
    public static final int MOST_BYTES = 32 << 20;
    public static final int MOST_PIXELS = 52_000_000;
    public static final int SHORTEST_SIDE = 64;
    public static final int LONGEST_SIDE = 16_384;

    /** A larger photo is thinned while it is decoded, which bounds the memory that it takes. */
    private static final int HELD_SIDE = 2600;

    private static final Set<String> FORMATS = Set.of("png", "jpeg", "bmp", "tif", "tiff");

    private PhotoFile() {}

    public static Photo read(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new BadInputException(Files.exists(file) ? "it is a folder, not a photo" : "there is no such file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(MOST_BYTES + 1));
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read", e);
        }
    }

    public static Photo decode(byte[] bytes) {
        if (bytes.length > MOST_BYTES) {
            throw new BadInputException("the file is larger than " + (MOST_BYTES >> 20) + " MB");
        }
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            ImageReader reader = readerOf(in);
            try {
                reader.setInput(in, true, true);
                return decode(reader, bytes);
            } finally {
                reader.dispose();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // Java's decoders meet damaged files with all kinds of unchecked exception.
            throw new BadInputException("the image is damaged, cut short, or in a variant that cannot be read", e);
        }
    }

    /** Such as image/png, for a file that {@link #decode} takes. */
    public static String mediaType(byte[] bytes) {
        return switch (bytes[0]) {
            case 'B' -> "image/bmp";
            case 'I', 'M' -> "image/tiff";
            case (byte) 0x89 -> "image/png";
            default -> "image/jpeg";
        };
    }

    public static byte[] encode(BufferedImage image, String format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            if (!ImageIO.write(image, format, out)) {
                throw new IllegalArgumentException("this image cannot be written as " + format);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static ImageReader readerOf(ImageInputStream in) throws IOException {
        for (Iterator<ImageReader> readers = ImageIO.getImageReaders(in); readers.hasNext(); ) {
            ImageReader reader = readers.next();
            if (FORMATS.contains(reader.getFormatName().toLowerCase(Locale.ROOT))) {
                return reader;
            }
        }
        throw new BadInputException("it is not a PNG, JPEG, BMP or TIFF image");
    }

    private static Photo decode(ImageReader reader, byte[] bytes) throws IOException {
        int width = reader.getWidth(0);
        int height = reader.getHeight(0);
        requireSize(width, height);
        // A TIFF's tile is decoded whole, whatever the size of the image.
        if ((long) reader.getTileWidth(0)
                        * Math.min(reader.getTileHeight(0), reader.isImageTiled(0) ? Integer.MAX_VALUE : height)
                > MOST_PIXELS) {
            throw new BadInputException(
                    "the image's tiles have more than " + MOST_PIXELS / 1_000_000 + " million pixels");
        }
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning.toLowerCase(Locale.ROOT)));
        int step = (Math.max(width, height) + HELD_SIDE - 1) / HELD_SIDE;
        ImageReadParam thinned = reader.getDefaultReadParam();
        thinned.setSourceSubsampling(step, step, (step - 1) / 2, (step - 1) / 2);
        BufferedImage stored = reader.read(0, thinned);
        // The JPEG decoder fills what is missing with grey, and only warns.
        if (warnings.stream().anyMatch(text -> text.contains("premature end") || text.contains("truncated"))) {
            throw new BadInputException("the image is cut short");
        }
        Orientation orientation = Orientation.of(bytes);
        return orientation.swapsSides()
                ? upright(stored, orientation, height, width)
                : upright(stored, orientation, width, height);
    }

    private static void requireSize(int width, int height) {
        String size = "the image has " + width + " × " + height + " pixels, ";
        if ((long) width * height > MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE) {
            throw new BadInputException(size + "and the limit is " + MOST_PIXELS / 1_000_000 + " million, with "
                    + LONGEST_SIDE + " a side");
        }
        if (Math.min(width, height) < SHORTEST_SIDE || Math.max(width, height) > 16 * Math.min(width, height)) {
            throw new BadInputException(
                    size + "but each side needs " + SHORTEST_SIDE + ", and a sixteenth of the other");
        }
    }

    private static Photo upright(BufferedImage stored, Orientation orientation, int width, int height) {
        int across = orientation.swapsSides() ? stored.getHeight() : stored.getWidth();
        int down = orientation.swapsSides() ? stored.getWidth() : stored.getHeight();
        GrayF32 grey = new GrayF32(across, down);
        BufferedImage colour = new BufferedImage(across, down, BufferedImage.TYPE_INT_RGB);
        int[] packed = ((DataBufferInt) colour.getRaster().getDataBuffer()).getData();
        Levels levels = new Levels(stored);
        for (int y = 0; y < stored.getHeight(); y++) {
            float[] row = levels.row(y);
            for (int x = 0; x < stored.getWidth(); x++) {
                int at = orientation.index(x, y, across, down);
                float red = row[3 * x];
                float green = row[3 * x + 1];
                float blue = row[3 * x + 2];
                // Luma, by ITU-R BT.601.
                grey.data[at] = green + 0.299f * (red - green) + 0.114f * (blue - green);
                packed[at] = (int) red << 16 | (int) green << 8 | (int) blue;
            }
        }
        return new Photo(width, height, grey, colour);
    }
}
