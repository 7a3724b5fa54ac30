package io.flankwatch.files.recording;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.table.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a finished tool life: a folder with signals.csv and wear.csv, or the same in another format. */
public final class LifeFolder {

    private static final List<String> ENDINGS = List.of(".csv", ".xlsx", ".lvm", ".txt", ".tsv");

    private LifeFolder() {}

    public static RecordedLife read(Path folder, Findings findings) {
        return read(folder, Input::of, findings);
    }

    /** The function adds to each file what the user has said of its columns. */
    public static RecordedLife read(Path folder, Function<Path, Input> input, Findings findings) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + (Files.exists(folder) ? ": this is a file" : ": no such folder")
                    + "; a life is a folder with signals.csv and wear.csv");
        }
        Input signals = input.apply(find(folder, "signals.csv"));
        List<Measurement> measurements =
                MeasurementFile.read(input.apply(find(folder, "wear.csv")).atRate(null), signals, findings);
        try (Recording recording = Recording.open(signals, findings)) {
            String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
            return RecordedLife.of(name, recording, measurements);
        }
    }

    /** Also takes a bare recording, or a folder with no wear.csv, as a life with no readings. */
    public static RecordedLife readWithOrWithoutWear(Path place, Findings findings) {
        return readWithOrWithoutWear(place, Input::of, findings);
    }

    public static RecordedLife readWithOrWithoutWear(Path place, Function<Path, Input> input, Findings findings) {
        if (!Files.exists(place)
                || (Files.isDirectory(place) && lookFor(place, "wear.csv").isPresent())) {
            return read(place, input, findings);
        }
        try (Recording recording =
                Recording.open(input.apply(Files.isDirectory(place) ? find(place, "signals.csv") : place), findings)) {
            return RecordedLife.of(String.valueOf(place.getFileName()), recording, List.of());
        }
    }

    /** The folders in this one that hold signals, by name. */
    public static List<Path> allIn(Path folder, Findings findings) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": no such folder");
        }
        List<Path> lives = new ArrayList<>();
        for (Path inner : list(folder)) {
            if (Files.isDirectory(inner) && lookFor(inner, "signals.csv").isPresent()) {
                lives.add(inner);
            } else if (Files.isDirectory(inner)) {
                findings.note(inner + " is left out: it has no signals.csv");
            }
        }
        return lives;
    }

    private static Path find(Path folder, String name) {
        return lookFor(folder, name)
                .orElseThrow(() -> new BadInputException(folder + ": this life folder has no " + name));
    }

    private static Optional<Path> lookFor(Path folder, String name) {
        List<Path> files = list(folder);
        return ENDINGS.stream()
                .map(ending -> name.replace(".csv", ending))
                .flatMap(plain -> Stream.of(plain, plain + ".gz"))
                .flatMap(wanted -> files.stream()
                        .filter(file -> file.getFileName().toString().equalsIgnoreCase(wanted)))
                .findFirst();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
    }
}
