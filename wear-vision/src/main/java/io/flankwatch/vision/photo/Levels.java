package io.flankwatch.vision.photo;

import io.flankwatch.core.BadInputException;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;

/** Red, green and blue from 0 to 255, whatever the depth of the image. What is transparent is black. */
final class Levels {
    private final BufferedImage image;
    private final ColorModel model;
    private final int[] samples;
    private final float[] row;

    /** Java's own conversion takes grey for linear light and brightens it, so samples are read as they are. */
    private final boolean plain;

    private final float white;

    Levels(BufferedImage image) {
        this.image = image;
        model = image.getColorModel();
        int type = image.getRaster().getTransferType();
        if (model instanceof ComponentColorModel && type != DataBuffer.TYPE_BYTE && type != DataBuffer.TYPE_USHORT) {
            throw new BadInputException("the image must have unsigned samples of 8 or 16 bits");
        }
        int space = model.getColorSpace().getType();
        plain = model instanceof ComponentColorModel && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB);
        samples = new int[image.getWidth() * Math.max(1, image.getRaster().getNumBands())];
        row = new float[3 * image.getWidth()];
        white = plain ? white() : 255;
    }

    /** Cameras of 10, 12 or 14 bits often write their counts into 16 without scaling them. */
    private float white() {
        int bits = model.getComponentSize(0);
        if (bits <= 8) {
            return (1 << bits) - 1;
        }
        int brightest = 0;
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getSamples(0, y, image.getWidth(), 1, model.getNumColorComponents() / 2, samples);
            for (int x = 0; x < image.getWidth(); x++) {
                brightest = Math.max(brightest, samples[x]);
            }
        }
        int used = 8;
        while (brightest >> used != 0) {
            used += 2;
        }
        return (1 << used) - 1;
    }

    /** Valid until the next call. */
    float[] row(int y) {
        int width = image.getWidth();
        if (plain) {
            image.getRaster().getPixels(0, y, width, 1, samples);
            int bands = image.getRaster().getNumBands();
            int next = model.getNumColorComponents() == 1 ? 0 : 1;
            for (int x = 0; x < width; x++) {
                float scale = model.hasAlpha() && samples[x * bands + bands - 1] == 0 ? 0 : 255 / white;
                for (int band = 0; band < 3; band++) {
                    float level = scale * samples[x * bands + next * band];
                    row[3 * x + band] = level > 255 ? 255 : level;
                }
            }
        } else {
            image.getRGB(0, y, width, 1, samples, 0, width);
            for (int x = 0; x < width; x++) {
                for (int band = 0; band < 3; band++) {
                    row[3 * x + band] = samples[x] >>> 24 == 0 ? 0 : (samples[x] >> (16 - 8 * band)) & 255;
                }
            }
        }
        return row;
    }
}
