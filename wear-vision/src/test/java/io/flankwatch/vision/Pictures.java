package io.flankwatch.vision;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;

/** Photos as a camera might spoil them. */
final class Pictures {
    interface Level {
        double at(int x, int y, int level);
    }

    private Pictures() {}

    static Photo photo(BufferedImage image) {
        return PhotoFile.decode(PhotoFile.encode(image, "bmp"));
    }

    static BufferedImage changed(BufferedImage grey, Level change) {
        BufferedImage result = new BufferedImage(grey.getWidth(), grey.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < grey.getHeight(); y++) {
            for (int x = 0; x < grey.getWidth(); x++) {
                double level = change.at(x, y, grey.getRaster().getSample(x, y, 0));
                result.getRaster().setSample(x, y, 0, (int) Math.max(0, Math.min(255, Math.round(level))));
            }
        }
        return result;
    }

    /** With the sensor's noise on top, as it is behind a lens that is out of focus. */
    static BufferedImage blurred(BufferedImage grey, double sigma) {
        GrayF32 soft = Filters.gaussian(photo(grey).view(10_000).grey(), sigma);
        SplittableRandom random = new SplittableRandom(1);
        return changed(grey, (x, y, level) -> soft.get(x, y) + 2 * random.nextGaussian());
    }
}
