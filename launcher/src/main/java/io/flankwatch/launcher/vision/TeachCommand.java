package io.flankwatch.launcher.vision;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.console.ProgressBar;
import io.flankwatch.vision.Station;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import io.flankwatch.vision.taught.Lesson;
import io.flankwatch.vision.taught.Skill;
import io.flankwatch.vision.taught.Teacher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Teaches a camera station. */
@Command(name = "teach", description = "Teaches a camera station from photos with masks of the wear land.")
public final class TeachCommand implements Runnable {
    /** The share of the progress bar that reading takes. */
    private static final double READING = 0.15;

    @Mixin
    private Console console = new Console();

    @Parameters(
            paramLabel = "FOLDER",
            description = "Holds images/ and masks/. A mask has its photo's name and size, and is white on the land.")
    private Path folder = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The station to write.")
    private Path out = Path.of("");

    @Mixin
    private ScaleOptions scale = new ScaleOptions();

    @Override
    public void run() {
        Double umPerPixel = scale.given();
        TextFile.requireWritable(out);
        Map<String, Path> photos = imagesIn(folder.resolve("images"));
        Map<String, Path> masks = imagesIn(folder.resolve("masks"));
        List<String> names = paired(photos, masks);
        ProgressBar bar = new ProgressBar(console.err());
        List<Lesson> lessons = new ArrayList<>();
        for (String name : names) {
            Path photoFile = requireNonNull(photos.get(name));
            Path maskFile = requireNonNull(masks.get(name));
            Photo photo = PhotoFiles.about(photoFile, () -> PhotoFile.read(photoFile));
            Lesson lesson = PhotoFiles.about(maskFile, () -> new Lesson(photo, PhotoFile.read(maskFile)));
            lesson.flaw()
                    .ifPresentOrElse(
                            flaw -> console.note(photoFile + " is left out: " + flaw), () -> lessons.add(lesson));
            if (lessons.size() > 1) {
                bar.show(READING * lessons.size() / names.size(), "reading");
            }
        }
        Skill skill = PhotoFiles.about(
                folder,
                () -> Teacher.teach(
                        lessons, share -> bar.show(share < 1 ? READING + (1 - READING) * share : 1, "teaching")));
        PhotoFiles.write(out, new Station(umPerPixel, skill).toBytes());
        console.err()
                .printf(
                        Locale.ROOT,
                        "Wrote %s from %d %s. Overlap with the masks (IoU)%s: %.2f.%n",
                        out,
                        lessons.size(),
                        lessons.size() == 1 ? "photo" : "photos",
                        lessons.size() == 1 ? "" : ", on photos that were left out",
                        skill.marks().overlap());
    }

    private List<String> paired(Map<String, Path> photos, Map<String, Path> masks) {
        List<String> names = photos.keySet().stream().filter(masks::containsKey).toList();
        if (names.isEmpty()) {
            throw new BadInputException(folder + ": no photo in images/ has a mask of the same name in masks/");
        }
        photos.forEach((name, file) -> noteIf(!masks.containsKey(name), file + " is left out: it has no mask"));
        masks.forEach((name, file) -> noteIf(!photos.containsKey(name), file + " is left out: it has no photo"));
        int used = Math.min(names.size(), Teacher.MOST_LESSONS);
        noteIf(used < names.size(), "only " + used + " of the photos are used, chosen evenly by name");
        return IntStream.range(0, used)
                .mapToObj(i -> names.get(i * names.size() / used))
                .toList();
    }

    private void noteIf(boolean due, String remark) {
        if (due) {
            console.note(remark);
        }
    }

    /** By name without ending. What file managers leave in a folder is passed over. */
    private static Map<String, Path> imagesIn(Path folder) {
        Map<String, Path> images = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                if (String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.(png|jpe?g|bmp|tiff?)")) {
                    Path other = images.put(PhotoFiles.stem(file), file);
                    if (other != null) {
                        throw new BadInputException(file + " and " + other + " have the same name but for the ending");
                    }
                }
            }
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
        return images;
    }
}
