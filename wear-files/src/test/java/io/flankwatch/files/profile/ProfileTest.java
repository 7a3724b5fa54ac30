package io.flankwatch.files.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    /** A profile as format 1 was first written. It must open in every release. */
    private static final String RELEASED = TextFile.read(Path.of("src/test/resources/profile-format-1.yaml"), 100_000);

    @Test
    void aReleasedProfileOpensWhole() {
        Profile profile = ProfileReader.parse("released", RELEASED);
        assertThat(profile.name()).isEqualTo("simulated roughing");
        assertThat(profile.channels()).hasSize(4);
        assertThat(values(ProfileWriter.yaml(profile))).containsAll(values(RELEASED));
    }

    private static List<String> values(String yaml) {
        return yaml.lines().map(line -> line.replaceAll("#.*", "").strip()).toList();
    }

    @Test
    void anyMaterialNameSurvivesWriting() {
        Profile profile = ProfileReader.parse(
                "edited", RELEASED.replace("materials: []", "materials: [\"a: \\\"b\\\" # c\\\\\", \"nö\", \"null\"]"));
        assertThat(profile.envelope().materials()).containsExactly("a: \"b\" # c\\", "nö", "null");
        assertThat(ProfileReader.parse("written", ProfileWriter.yaml(profile))).isEqualTo(profile);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format: 1     | format: 2     | line 2: this release reads format 1
            limit_mm: 0.3 | limit_mm: 0,3 | line 6: limit_mm must be a number
            limit_mm: 0.3 | limit: 0.3    | line 6: unknown setting "limit"
            risk: 0.05    | risk: 5       | the risk must be from
            version: 1    | risk: 0.1     | line 7: "risk" is set twice
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> ProfileReader.parse("p.yaml", RELEASED.replace(right, wrong)))
                .hasMessageContaining(message)
                .hasMessageStartingWith("p.yaml, line");
    }

    @Test
    void aProfileWrittenByHandNeedsOnlyItsMethodsConstants() {
        String yaml =
                "format: 1\nname: bar\nmethod: method-2\nmethods:\n  method-2: {gain: 500, channel: force_feed_n}\n";
        Profile profile = ProfileReader.parse("p", yaml);
        assertThat(Setup.of(profile).constants())
                .isEqualTo(new Constants("force_feed_n", Map.of("gain", List.of(500.0))));
        assertThat(ProfileReader.parse("written", ProfileWriter.yaml(profile))).isEqualTo(profile);
        assertThatThrownBy(() -> ProfileReader.parse("p", yaml.replace("gain", "grain")))
                .hasMessageContaining("line 5: unknown setting \"grain\"");
        assertThatThrownBy(() -> ProfileReader.parse("p", yaml + "  observer: {zeta: 0}"))
                .hasMessageContaining("line 6: zeta must be");
    }

    @Test
    void deepNestingAndAliasesAreRefused() {
        assertThatThrownBy(() -> ProfileReader.parse("p", "a: " + "[".repeat(5000)))
                .hasMessageContaining("Nesting Depth");
        assertThatThrownBy(() -> ProfileReader.parse("p", "a: &a [1]\nb: [*a, *a]"))
                .hasMessageContaining("aliases");
    }

    @Test
    void damageGivesAProfileOrOneLine() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            StringBuilder text = new StringBuilder(RELEASED);
            text.setCharAt(random.nextInt(text.length()), "\n\t :-[{\"&*!9e".charAt(random.nextInt(13)));
            try {
                assertThat(ProfileReader.parse("p.yaml", text.toString())
                                .growth()
                                .largestMm())
                        .isPositive();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("p.yaml").hasLineCount(1);
            }
        }
    }
}
