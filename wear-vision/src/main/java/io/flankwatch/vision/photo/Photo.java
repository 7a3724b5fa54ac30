package io.flankwatch.vision.photo;

import boofcv.struct.image.GrayF32;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;

/** An upright photo. Positions on it are in its own pixels from the top left corner, whatever size it is held at. */
public final class Photo {
    private final int width;
    private final int height;
    private final GrayF32 grey;
    private final BufferedImage colour;

    Photo(int width, int height, GrayF32 grey, BufferedImage colour) {
        this.width = width;
        this.height = height;
        this.grey = grey;
        this.colour = colour;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int longestSide() {
        return Math.max(width, height);
    }

    /** For a mask that was painted on a preview of a photo. */
    public Photo enlargedTo(Photo photo) {
        boolean sameShape =
                Math.abs((double) height * photo.width / width - photo.height) <= 1 + (double) photo.width / width;
        return sameShape ? new Photo(photo.width, photo.height, grey, colour) : this;
    }

    /** In grey levels from 0 to 255, reduced if need be. */
    public View view(int longestSide) {
        return new View(grey, (double) width / grey.width).within(longestSide);
    }

    /** A JPEG that any browser shows. */
    public byte[] preview(int longestSide) {
        double scale = Math.min(1, (double) longestSide / Math.max(grey.width, grey.height));
        int across = Math.max(1, (int) Math.round(scale * grey.width));
        int down = Math.max(1, (int) Math.round(scale * grey.height));
        BufferedImage small = new BufferedImage(across, down, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = small.createGraphics();
        pen.drawImage(
                scale < 1 ? colour.getScaledInstance(across, down, Image.SCALE_AREA_AVERAGING) : colour, 0, 0, null);
        pen.dispose();
        return PhotoFile.encode(small, "jpeg");
    }

    /** Taken as a mask: 1 where it is nearer to its brightest value than to black, so that 0 and 1 serve as 0 and 255 do. */
    public View asMask(int longestSide) {
        float brightest = 0;
        for (float level : grey.data) {
            brightest = Math.max(brightest, level);
        }
        float half = brightest / 2;
        return new View(Filters.map(grey, level -> level > half ? 1 : 0), (double) width / grey.width)
                .within(longestSide);
    }
}
