package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.simulator.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each command gives the clean file's result, however the file was saved. */
@Tag("long")
class SavedFormsTest {
    private static final List<String> LIVES = List.of("1", "2");

    @TempDir
    static Path folder;

    private static List<String> clean;

    @BeforeAll
    static void simulate() throws IOException {
        for (String life : LIVES) {
            SimulatedFolders.write(folder.resolve("simulated").resolve(life), Operation.ROUGHING, Long.parseLong(life));
        }
        clean = results(SavedForm.CLEAN);
        assertThat(clean).allSatisfy(result -> assertThat(result).hasSizeGreaterThan(200));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLEAN")
    void learnReplayInspectAndEvaluateAgree(SavedForm form) throws IOException {
        assertThat(results(form)).isEqualTo(clean);
    }

    private static List<String> results(SavedForm form) throws IOException {
        Path lives = folder.resolve(form.name()).resolve("lives");
        for (String life : LIVES) {
            Path saved = Files.createDirectories(lives.resolve(life));
            for (String name : List.of("signals", "wear")) {
                String text = Files.readString(folder.resolve("simulated/" + life + "/" + name + ".csv"));
                // A spreadsheet keeps 15 digits.
                Files.write(saved.resolve(name + form.ending), form.of(text.replaceAll("(\\.\\d{6})\\d+", "$1")));
            }
        }
        Path profile = lives.resolveSibling("roughing.yaml");
        Path signals = lives.resolve("1/signals" + form.ending);
        Outcome.of("learn", lives.resolve("2"), "--out", profile).succeeded();
        return List.of(
                Files.readString(profile),
                printed(
                        "replay",
                        signals,
                        "--profile",
                        profile,
                        "--measurements",
                        lives.resolve("1/wear" + form.ending)),
                printed("inspect", signals).replace("\"Fc\"", "\"force_cutting_n\""),
                printed("evaluate", lives));
    }

    private static String printed(Object... command) {
        return Outcome.of(command).succeeded().out();
    }
}
