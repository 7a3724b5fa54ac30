package io.flankwatch.vision.photo;

import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.tiff.TiffMetadataReader;
import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** How stored rows and columns are to be shown: tag 274 of TIFF and Exif, from 1 to 8. */
record Orientation(int tag) {
    private static final Orientation AS_STORED = new Orientation(1);

    static Orientation of(byte[] file) {
        try {
            Metadata metadata = switch (PhotoFile.mediaType(file)) {
                case "image/jpeg" ->
                    JpegMetadataReader.readMetadata(new ByteArrayInputStream(file), List.of(new ExifReader()));
                case "image/tiff" -> TiffMetadataReader.readMetadata(new ByteArrayReader(file));
                default -> new Metadata();
            };
            ExifIFD0Directory first = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer tag = first == null ? null : first.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return tag == null || tag < 1 || tag > 8 ? AS_STORED : new Orientation(tag);
        } catch (ImageProcessingException | IOException | RuntimeException e) {
            // Viewers show a photo with damaged tags as it is stored.
            return AS_STORED;
        }
    }

    boolean swapsSides() {
        return tag >= 5;
    }

    /** Where a stored pixel goes in the upright image of the given size, row by row. */
    int index(int x, int y, int width, int height) {
        int column = swapsSides() ? y : x;
        int row = swapsSides() ? x : y;
        boolean fromRight = tag == 2 || tag == 3 || tag == 6 || tag == 7;
        boolean fromBelow = tag == 3 || tag == 4 || tag == 7 || tag == 8;
        return (fromBelow ? height - 1 - row : row) * width + (fromRight ? width - 1 - column : column);
    }
}
