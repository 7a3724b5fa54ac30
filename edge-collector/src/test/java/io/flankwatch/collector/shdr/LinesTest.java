package io.flankwatch.collector.shdr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.collector.contract.Heard;
import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Mutations;
import io.flankwatch.collector.mtconnect.Binding;
import io.flankwatch.collector.mtconnect.Device;
import io.flankwatch.collector.mtconnect.ToolAssets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    private static final String AT = "2024-03-01T08:00:00.5Z";

    private final ToolAssets tools = new ToolAssets();
    private Binding binding;

    @BeforeEach
    void bind(@TempDir Path folder) throws IOException {
        binding = new Binding(
                Device.read(Files.writeString(folder.resolve("Devices.xml"), Models.LATHE))
                        .get(0),
                List.of(),
                true);
    }

    /** In pieces of seven characters, as a network may cut it. */
    private Heard read(String text) {
        Heard heard = new Heard(binding.inputs());
        Lines lines = new Lines(binding, heard, tools, Clock.systemUTC());
        for (int at = 0; at < text.length(); at += 7) {
            char[] piece = text.substring(at, Math.min(text.length(), at + 7)).toCharArray();
            lines.add(piece, piece.length);
        }
        return heard;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                AT + "|Sload|42\n",
                AT + "|c1|42\r\n",
                AT + "@0.5|Lathe:Sload| 4.2e1 \n",
                "|Sload|42\n",
                "1500|unknown|x|Sload|42\n",
                AT + "|Stemp|FAULT|Sload|7||too hot|Sload|42\n",
                AT + "|Stemp|NORMAL|||||Sload|42\n",
                AT + "|Swave|3|100|1 2 3|Sload|42\n",
                AT + "|message|Sload|7|Sload|42\n",
                AT + "|program|\"a\\|Sload\\|7\"|Sload|42\n",
                "* shdrVersion: 2\n" + AT + "|Sload|42\n" + AT + "|Other:Sload|7\n" + AT + "|Sload|7",
                AT + "|@ASSET@|1|CuttingTool|--multiline--A\n<CuttingTool/>\n" + AT + "|Sload|42\n"
            })
    void theModelTellsHowManyFieldsAKeyHas(String text) {
        Heard heard = read(text);
        assertThat(heard.number("load_spindle")).isEqualTo(42);
        assertThat(heard.notes).isEmpty();
    }

    @Test
    void anAdaptersOwnUnitsAndScaleAreConvertedOnce() {
        Heard heard = read(AT + "|Fact|10|Samps|125|T|0303\n");
        assertThat(heard.number("feed_mm_min")).isCloseTo(254, within(1e-9));
        assertThat(heard.number("current_c")).isCloseTo(12.5, within(1e-9));
        assertThat(heard.text("tool")).isEqualTo("0303");
    }

    @Test
    void aTrailingEmptyFieldIsAValue() {
        assertThat(read(AT + "|T|3\n" + AT + "|T|\n").text("tool")).isEmpty();
    }

    @Test
    void aBadLineIsNamedAndTheNextIsRead() {
        Heard heard =
                read("hello\n" + AT + "|Sload|high\n" + "x".repeat(Lines.LONGEST + 1) + "\n" + AT + "|Srpm|900\n");
        assertThat(heard.notes)
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("line 1 is not of the form time|key|value"),
                        note -> assertThat(note).isEqualTo("load_spindle is not a number: \"high\""),
                        note -> assertThat(note).startsWith("line 3 is longer than"));
        assertThat(heard.number("load_spindle")).isNaN();
        assertThat(heard.number("spindle_rpm")).isEqualTo(900);
    }

    private static String asset(String id, String life) {
        return AT + "|@ASSET@|" + id + "|CuttingTool|--multiline--A\n<CuttingTool assetId='" + id
                + "'>\n<CuttingToolLifeCycle>" + life + "</CuttingToolLifeCycle></CuttingTool>\n--multiline--A\n";
    }

    @Test
    void aToolLifeLimitOfZeroIsNoLimitAndAWearOffsetIsNoWearLand() {
        read(
                asset("T1", "<ToolLife type='MINUTES' countDirection='UP' limit='0'>12</ToolLife>")
                        + asset(
                                "T2",
                                "<ToolLife type='PART_COUNT' countDirection='UP' limit='80'>12</ToolLife><ToolLife type='WEAR' limit='1'>0.3</ToolLife>"));
        assertThat(tools.lines()).endsWith("  T1: 12 min, no limit", "  T2: 12 parts of 80");
    }

    @Test
    void damageNeverHangsOrCrashesIt() throws IOException {
        String log = AT + "|Sload|42|Srpm|900|execution|ACTIVE|T|0303|Stemp|NORMAL||||\n* PONG 10000\n"
                + asset("T1", "<ToolLife type='MINUTES' limit='5'>2</ToolLife>")
                + "2024-03-01T08:00:02Z|Fact|10|Swave|3|100|1 2 3|program|\"a\\|b\"\n2024-03-01T08:00:04Z|Sload|UNAVAILABLE\n";
        Mutations.survive(log.getBytes(UTF_8), 1500, bytes -> read(new String(bytes, UTF_8)));
    }
}
