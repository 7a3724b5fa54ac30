package io.flankwatch.collector.mtconnect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.contract.Heard;
import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Mutations;
import io.flankwatch.collector.driver.Mapped;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentsTest {
    private static final Device LATHE = Device.parse("probe", Models.LATHE).get(0);
    private static final String SAMPLE = """
            <m:MTConnectStreams xmlns:m="urn:mtconnect.org:MTConnectStreams:1.2">
              <m:Header instanceId="7" bufferSize="333" firstSequence="1" lastSequence="12" nextSequence="13"/>
              <m:Streams>
                <m:DeviceStream name="Mill"><m:Load dataItemId="c1" sequence="9" timestamp="2024-03-01T08:00:00Z">99</m:Load></m:DeviceStream>
                <m:DeviceStream name="Lathe">
                  <m:Load dataItemId="c1" sequence="12" timestamp="2024-03-01T09:00:02+01:00">41</m:Load>
                  <m:PathFeedrate dataItemId="p1" sequence="10" timestamp="2024-03-01T08:00:00">2.5</m:PathFeedrate>
                  <m:Amperage dataItemId="c3" sequence="11" timestamp="2024-03-01T08:00:01.250000Z">12.5</m:Amperage>
                </m:DeviceStream>
              </m:Streams>
            </m:MTConnectStreams>
            """;
    private static final String STREAM = "--b1\r\nContent-type: text/xml\r\nContent-length: " + SAMPLE.length()
            + "\r\n\r\n" + SAMPLE + "\r\n--b1\r\nContent-type: text/xml\r\n\r\n" + SAMPLE + "--b1--\r\n";

    private static List<Reply> replies(byte[] stream) throws IOException {
        List<Reply> replies = new ArrayList<>();
        try (Documents documents =
                new Documents(new ByteArrayInputStream(stream), "multipart/mixed; boundary=\"b1\"")) {
            for (String text = documents.next(); text != null; text = documents.next()) {
                replies.add(Reply.parse("sample", text, LATHE));
            }
        }
        return replies;
    }

    private static Heard heard(List<Reply> replies) {
        Binding binding = new Binding(LATHE, List.of(), false);
        Heard heard = new Heard(binding.inputs());
        replies.stream()
                .flatMap(reply -> reply.observations().stream())
                .filter(seen -> LATHE.item(seen.id()) != null)
                .forEach(seen -> binding.observe(heard, LATHE.item(seen.id()), seen.seconds(), seen.text()));
        return heard;
    }

    @Test
    void partsWithAndWithoutALengthGiveTheDevicesObservationsInTheirOrder() throws IOException {
        assertThat(replies(STREAM.getBytes(UTF_8)))
                .hasSize(2)
                .allSatisfy(reply -> assertThat(reply.observations())
                        .extracting(seen -> seen.seconds()
                                - Instant.parse("2024-03-01T08:00:00Z").getEpochSecond())
                        .containsExactly(0.0, 1.25, 2.0));
    }

    @Test
    void whatAnAgentHasConvertedIsNotConvertedAgain() throws IOException {
        Heard heard = heard(replies(STREAM.getBytes(UTF_8)));
        assertThat(heard.number("feed_mm_min")).isEqualTo(150);
        assertThat(heard.number("current_c")).isEqualTo(12.5);
    }

    @ParameterizedTest
    @CsvSource({"10 12 14, 12", "3 -3 3 -3, 3"})
    void aTimeSeriesGivesItsMeanOrItsRms(String series, double level) {
        Binding binding = new Binding(LATHE, List.of(Mapped.plain("current_wave", "Swave")), false);
        Heard heard = new Heard(binding.inputs());
        binding.observe(heard, LATHE.item("Swave"), 0, series);
        assertThat(heard.number("current_wave")).isEqualTo(level);
    }

    @Test
    void entitiesDeepNestingAndHugeRepliesAreRefused(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "Lathe");
        assertThatThrownBy(() -> Device.parse(
                        "probe", "<!DOCTYPE a [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]><Device>&e;</Device>"))
                .hasMessageContaining("a DTD");
        assertThatThrownBy(() -> Device.parse("probe", "<a>".repeat(1000)))
                .hasMessageContaining("nested deeper than 64");
        assertThatThrownBy(() -> replies("--b1\nContent-length: 999999999\n\n".getBytes(UTF_8)))
                .hasMessageContaining("limit of 8 MB");
    }

    @Test
    void damageToAStreamNeverHangsOrCrashesIt() throws IOException {
        Mutations.survive(STREAM.getBytes(UTF_8), 1000, bytes -> heard(replies(bytes)));
    }

    @Test
    void norDoesDamageToAProbe() throws IOException {
        Mutations.survive(Models.LATHE.getBytes(UTF_8), 1000, bytes -> {
            Device device = Device.parse("probe", new String(bytes, UTF_8)).get(0);
            assertThat(Binding.proposal(device))
                    .hasSizeGreaterThan(
                            new Binding(device, List.of(), true).inputs().size());
        });
    }
}
