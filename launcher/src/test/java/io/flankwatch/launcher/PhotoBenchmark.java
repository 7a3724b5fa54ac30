package io.flankwatch.launcher;

import static org.awaitility.Awaitility.await;

import boofcv.alg.filter.binary.GThresholdImageOps;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import io.flankwatch.vision.photo.PhotoFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Prints the figures of docs/vision.md that take too long for every build. Memory is read from Linux's /proc. */
class PhotoBenchmark {
    private static final int FOLDS = 4;
    private static final double MICROSCOPE_UM = 2.427;

    @TempDir
    Path folder;

    private record Run(Outcome outcome, double seconds, long megabytes) {}

    /** Whole tools are left out, a quarter of them at a time. */
    @Test
    void microscope() throws IOException {
        PhotoSet set = new PhotoSet(Needs.dataSet("photos-microscope"));
        List<Map<String, String>> labels =
                Outcome.csv(Files.readString(set.folder().resolve("labels.csv")));
        List<String> tools =
                labels.stream().map(label -> label.get("tool")).distinct().toList();
        DescriptiveStatistics errors = new DescriptiveStatistics();
        Path station = folder.resolve("station");
        for (int fold = 0; fold < FOLDS; fold++) {
            PhotoSet taught = new PhotoSet(folder.resolve("fold" + fold));
            Files.createDirectories(taught.folder().resolve("images"));
            Files.createDirectories(taught.folder().resolve("masks"));
            Map<Path, Double> leftOut = new TreeMap<>();
            for (Map<String, String> label : labels) {
                Path photo = set.folder().resolve("images").resolve(label.get("photo"));
                if (tools.indexOf(label.get("tool")) % FOLDS == fold) {
                    leftOut.put(photo, Double.valueOf(label.get("wear_max_mm")));
                } else {
                    Files.copy(photo, taught.folder().resolve("images").resolve(photo.getFileName()));
                    Files.copy(set.maskOf(photo), taught.maskOf(photo));
                }
            }
            print(
                    "teach, " + taught.photos().size() + " photos of 1280 × 1024",
                    run("teach", taught.folder(), "--out", station, "--scale", MICROSCOPE_UM));
            for (JsonNode line :
                    PhotoCommandsTest.lines(run("measure", List.copyOf(leftOut.keySet()), "--station", station)
                            .outcome())) {
                double truth = leftOut.get(Path.of(line.get("photo").asString()));
                errors.addValue(Math.abs(line.path("wear_max_mm").asDouble(0) - truth));
                System.out.println(truth + " mm: " + line);
            }
        }
        System.out.printf(
                "Error of VBmax on %d photos: median %.3f, mean %.3f, worst %.3f mm%n",
                errors.getN(), errors.getPercentile(50), errors.getMean(), errors.getMax());
        speed(set.photos(), "taught", "--station", station);
        speed(set.photos(), "untaught", "--scale", MICROSCOPE_UM);
        long start = System.nanoTime();
        for (Path photo : set.photos()) {
            threshold(photo);
        }
        System.out.printf(
                "Baseline, decoding and an Otsu threshold: %.2f s a photo%n",
                (System.nanoTime() - start) / 1e9 / set.photos().size());
    }

    @Test
    void fixedCamera() throws IOException {
        Path set = Needs.dataSet("photos-fixed-camera");
        print("teach, 14 photos of 512 × 512", run("teach", set.resolve("teach"), "--out", folder.resolve("station")));
        PhotoSet check = new PhotoSet(set.resolve("check"));
        for (Path photo : check.photos()) {
            Files.write(folder.resolve(check.maskOf(photo).getFileName()), PhotoFile.encode(threshold(photo), "png"));
        }
        System.out.printf(
                "Baseline, an Otsu threshold: mean IoU %.3f%n",
                check.overlaps(folder).getMean());
    }

    private static BufferedImage threshold(Path file) {
        GrayF32 grey = PhotoFile.read(file).view(Integer.MAX_VALUE).grey();
        GrayU8 bright = GThresholdImageOps.threshold(grey, null, GThresholdImageOps.computeOtsu(grey, 0, 255), false);
        BufferedImage mask = new BufferedImage(grey.width, grey.height, BufferedImage.TYPE_BYTE_GRAY);
        bright.forEachPixel((x, y, value) -> mask.getRaster().setSample(x, y, 0, 255 * value));
        return mask;
    }

    private void speed(List<Path> photos, String name, Object... options) throws IOException {
        Run one = run("measure", photos.get(0), List.of(options));
        Run all = run("measure", photos, List.of(options));
        print("measure, " + name + ", one photo with Java's start", one);
        print(
                "measure, " + name + ", each further photo",
                new Run(all.outcome(), (all.seconds() - one.seconds()) / (photos.size() - 1), all.megabytes()));
    }

    private static void print(String what, Run run) {
        System.out.printf("%s: %.2f s, %d MB resident%n", what, run.seconds(), run.megabytes());
    }

    private Run run(Object... args) throws IOException {
        AtomicLong peak = new AtomicLong();
        long start = System.nanoTime();
        Program program = Program.flankwatch(folder, args);
        ProcessHandle process = ProcessHandle.current().children().findFirst().orElseThrow();
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> {
                    if (process.isAlive()) {
                        Matcher highest = Pattern.compile("VmHWM:\\s*(\\d+)")
                                .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
                        peak.accumulateAndGet(highest.find() ? Long.parseLong(highest.group(1)) / 1024 : 0, Math::max);
                    }
                    return !process.isAlive();
                });
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Run(program.ended().succeeded(), seconds, peak.get());
    }
}
