package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.vision.drawn.Insert;
import io.flankwatch.vision.photo.PhotoFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PhotoCommandsTest {
    private static final Insert INSERT = new Insert(400, 320, 25, 200, 1, 1);

    @TempDir
    Path folder;

    private Path write(String name, BufferedImage image) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), PhotoFile.encode(image, "png"));
    }

    static List<JsonNode> lines(Outcome outcome) {
        return outcome.out().lines().map(JsonMapper.shared()::readTree).toList();
    }

    @Test
    void aWhiteBackgroundThatMeetsTheFrameIsNoGlare() {
        Path photo = Needs.dataSet("photos-microscope").resolve("images/045.jpg");

        assertThat(Outcome.of("measure", photo, "--scale", 2.427).succeeded().out())
                .contains("wear_mm")
                .doesNotContain("refused");
    }

    @Test
    void measureGivesALineAndAMaskForEachPhoto() throws IOException {
        Path photo = write("T01 \"ä\".png", INSERT.photo());
        Path dark = write("dark.png", new Insert(400, 320, 25, 0, 0.1, 1).photo());
        List<JsonNode> lines = lines(
                Outcome.of("measure", photo, dark, "--rule", "10,10,310,410,4", "--mask-dir", folder.resolve("masks"))
                        .succeeded());
        assertThat(lines.get(0).get("photo").asString()).isEqualTo(photo.toString());
        assertThat(lines.get(0).get("wear_mm").asDouble()).isCloseTo(0.2, within(0.016));
        assertThat(lines.get(0).get("wear_max_mm").asDouble()).isCloseTo(0.26, within(0.024));
        assertThat(lines.get(1).get("refused").asString()).contains("too dark");
        assertThat(PhotoFile.read(folder.resolve("masks").resolve(photo.getFileName()))
                        .width())
                .isEqualTo(400);
    }

    @Test
    void aFileThatIsNoPhotoDoesNotStopTheOthers() throws IOException {
        Outcome outcome = Outcome.of(
                "measure",
                Files.writeString(folder.resolve("notes.png"), "notes"),
                write("a.png", INSERT.photo()),
                "--scale",
                8);
        outcome.refusedWith("notes.png: it is not a PNG");
        assertThat(lines(outcome)).extracting(line -> line.has("wear_mm")).containsExactly(false, true);
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path photo = write("images/a.png", INSERT.photo());
        Path station = folder.resolve("station");
        Outcome.of("measure", photo).refusedWith("--scale is needed");
        Outcome.of("measure", photo, "--scale", 0).refusedWith("--scale must be from");
        Outcome.of("measure", photo, "--rule", "1,2,3").refusedWith("five numbers");
        Outcome.of("measure", photo, "--scale", 8, "--station", photo).refusedWith("not a camera station");
        Outcome.of("measure", photo, "--scale", 8, "--mask-dir", photo.getParent())
                .refusedWith("its mask would replace it");
        Outcome.of("teach", folder, "--out", station).refusedWith("masks");
        write("masks/a.png", new Insert(320, 320, 25, 0, 1, 1).mask());
        Outcome.of("teach", folder, "--out", station).refusedWith("a.png: the mask has 320 × 320 pixels");
        assertThat(station).doesNotExist();
    }
}
