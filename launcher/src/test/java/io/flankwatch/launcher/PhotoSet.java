package io.flankwatch.launcher;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** A folder with images/ and masks/. Masks are compared by code that shares nothing with the product's. */
record PhotoSet(Path folder) {
    List<Path> photos() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("images"))) {
            return files.sorted().toList();
        }
    }

    Path maskOf(Path photo) {
        return folder.resolve("masks").resolve(photo.getFileName().toString().replace(".jpg", ".png"));
    }

    /** Intersection over union. A photo that got no mask counts as 0. */
    DescriptiveStatistics overlaps(Path found) throws IOException {
        DescriptiveStatistics overlaps = new DescriptiveStatistics();
        for (Path photo : photos()) {
            Path mask = found.resolve(maskOf(photo).getFileName());
            overlaps.addValue(Files.exists(mask) ? overlap(levels(maskOf(photo)), levels(mask)) : 0);
        }
        return overlaps;
    }

    private static int[] levels(Path mask) throws IOException {
        BufferedImage image = ImageIO.read(mask.toFile());
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static double overlap(int[] truth, int[] found) {
        int both = 0;
        int either = 0;
        for (int i = 0; i < truth.length; i++) {
            both += (truth[i] & found[i] & 0x80) >> 7;
            either += ((truth[i] | found[i]) & 0x80) >> 7;
        }
        return (double) both / either;
    }
}
