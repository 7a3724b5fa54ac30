package io.flankwatch.launcher.vision;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.vision.Gauge;
import io.flankwatch.vision.Reading;
import io.flankwatch.vision.Station;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Measures photos. */
@Command(name = "measure", description = "Measures flank wear on photos, and writes a line of JSON for each.")
public final class MeasureCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(arity = "1..*", paramLabel = "PHOTO", description = "PNG, JPEG, BMP or TIFF.")
    private List<Path> photos = List.of();

    @Mixin
    private ScaleOptions scale = new ScaleOptions();

    @Option(
            names = "--station",
            paramLabel = "FILE",
            description = "What flankwatch teach wrote. Without it, a photo must be clear and evenly lit.")
    private @Nullable Path stationFile;

    @Option(names = "--mask-dir", paramLabel = "DIR", description = "Where to write each land as a mask, NAME.png.")
    private @Nullable Path maskFolder;

    @Override
    public void run() {
        Station station = stationFile == null ? new Station(null, null) : PhotoFiles.station(stationFile);
        Double given = scale.given() == null ? station.umPerPixel() : scale.given();
        if (given == null) {
            throw new BadInputException("--scale is needed, in µm a pixel (see flankwatch measure --help)");
        }
        double mmPerPixel = given / 1000;
        if (maskFolder != null) {
            prepare(maskFolder);
        }
        List<String> unreadable = new ArrayList<>();
        for (Path file : photos) {
            Reading reading;
            try {
                Photo photo = PhotoFile.read(file);
                reading = Gauge.measure(photo, station.skill());
                keepMask(file, photo, reading);
            } catch (BadInputException e) {
                reading = new Reading.Refused(String.valueOf(e.getMessage()));
                unreadable.add(file + ": " + e.getMessage());
            }
            console.out().println(json(file, reading, mmPerPixel));
            console.out().flush();
        }
        if (!unreadable.isEmpty()) {
            throw new BadInputException(
                    unreadable.get(0) + (unreadable.size() > 1 ? " (and " + (unreadable.size() - 1) + " more)" : ""));
        }
    }

    private void keepMask(Path file, Photo photo, Reading reading) {
        if (maskFolder != null && reading instanceof Reading.Measured measured) {
            PhotoFiles.write(
                    maskOf(file, maskFolder), PhotoFile.encode(measured.mask(photo.width(), photo.height()), "png"));
        }
    }

    private static Path maskOf(Path photo, Path folder) {
        return folder.resolve(PhotoFiles.stem(photo) + ".png");
    }

    /** Makes the folder, and sees that no mask would replace a photo or another mask. */
    private void prepare(Path folder) {
        try {
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw new BadInputException(folder + ": this is a file, not a folder");
            }
            Path real = Files.createDirectories(folder.toAbsolutePath()).toRealPath();
            Map<Path, Path> sources = new HashMap<>();
            for (Path photo : photos.stream().filter(Files::isRegularFile).toList()) {
                Path mask = maskOf(photo, real);
                Path other = sources.put(mask, photo);
                if (other != null && !Files.isSameFile(other, photo)) {
                    throw new BadInputException(other + " and " + photo + " would both have the mask " + mask);
                }
                if (Files.exists(mask) && Files.isSameFile(mask, photo)) {
                    throw new BadInputException(photo + ": its mask would replace it; choose another --mask-dir");
                }
            }
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
    }

    private static String json(Path file, Reading reading, double mmPerPixel) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), line)) {
            json.writeStartObject().writeStringProperty("photo", file.toString());
            if (reading instanceof Reading.Measured measured) {
                json.writeNumberProperty("wear_mm", rounded(measured.widths().mean() * mmPerPixel));
                json.writeNumberProperty(
                        "wear_max_mm", rounded(measured.widths().max() * mmPerPixel));
                json.writeNumberProperty("sigma_mm", rounded(measured.sigma() * mmPerPixel));
                if (measured.doubt() != null) {
                    json.writeStringProperty("doubtful", measured.doubt());
                }
            } else if (reading instanceof Reading.Refused refused) {
                json.writeStringProperty("refused", refused.reason());
            }
            json.writeEndObject();
        }
        return line.toString();
    }

    private static BigDecimal rounded(double mm) {
        return BigDecimal.valueOf(mm).setScale(5, RoundingMode.HALF_EVEN);
    }
}
