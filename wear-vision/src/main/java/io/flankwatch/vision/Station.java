package io.flankwatch.vision;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.taught.Skill;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A camera station: its scale and what it has been taught. Its file is a line of text that states the format, and then
 * the numbers in gzip, whose checksum shows damage.
 */
public record Station(@Nullable Double umPerPixel, @Nullable Skill skill) {
    public static final int MOST_BYTES = 4 << 20;
    /** Over fewer pixels, marks that are a pixel off would spoil the scale by more than 2%. */
    private static final int SHORTEST_RULE = 50;

    private static final int FORMAT = 1;
    private static final String TITLE = "flankwatch camera station, format ";
    private static final Pattern FIRST_LINE = Pattern.compile(TITLE + "(\\d{1,9})\n");

    public Station {
        if (umPerPixel != null) {
            requireScale("the scale", umPerPixel);
        }
    }

    /** Returns it, or throws a BadInputException that states the range. */
    public static double requireScale(String what, double umPerPixel) {
        if (umPerPixel >= 0.01 && umPerPixel <= 1000) {
            return umPerPixel;
        }
        throw new BadInputException(what + " must be from 0.01 to 1000 µm a pixel, not " + umPerPixel);
    }

    /** The scale that two marks on a photo of a rule give, in µm a pixel. */
    public static double scaleOfRule(Point from, Point to, double lengthMm) {
        if (!(from.distanceTo(to) >= SHORTEST_RULE)) {
            throw new BadInputException(
                    "the two marks on the rule must be at least " + SHORTEST_RULE + " pixels apart");
        }
        return requireScale("the scale that the rule gives", 1000 * lengthMm / from.distanceTo(to));
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes((TITLE + FORMAT + "\n").getBytes(US_ASCII));
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            out.writeDouble(umPerPixel == null ? 0 : umPerPixel);
            out.writeBoolean(skill != null);
            if (skill != null) {
                skill.write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A message of failure does not name the file. */
    public static Station of(byte[] bytes) {
        Matcher first = FIRST_LINE.matcher(new String(bytes, 0, Math.min(bytes.length, 64), US_ASCII));
        if (!first.lookingAt() || bytes.length > MOST_BYTES) {
            throw new BadInputException("it is not a camera station, as flankwatch teach writes them");
        }
        if (Integer.parseInt(first.group(1)) > FORMAT) {
            throw new BadInputException("the camera station has format " + first.group(1)
                    + ", but this release reads up to " + FORMAT + ": run the release that wrote it");
        }
        InputStream packed = new ByteArrayInputStream(bytes, first.end(), bytes.length - first.end());
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(packed)))) {
            double scale = in.readDouble();
            Skill skill = in.readBoolean() ? Skill.read(in) : null;
            if (in.read() != -1) {
                throw new IOException("more follows its end");
            }
            return new Station(scale == 0 ? null : scale, skill);
        } catch (IOException e) {
            throw new BadInputException("the camera station is damaged or cut short", e);
        }
    }
}
