package io.flankwatch.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.core.BadInputException;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollectorConfigTest {
    @TempDir
    Path folder;

    private CollectorConfig read(String yaml) throws IOException {
        return CollectorConfig.read(Files.writeString(folder.resolve("lathe.yaml"), yaml), new Findings(note -> {}));
    }

    @Test
    void aRecordingGoesOutNumberedAsANewToolThatEndsNow() throws Exception {
        Files.writeString(
                folder.resolve("cut.csv"),
                IntStream.range(0, 450)
                        .mapToObj(i -> i / 2.0 + "," + (900 + i % 7) + "\n")
                        .collect(Collectors.joining("", "time_s,Fc\n", "")));
        Files.writeString(folder.resolve("wear.csv"), "time_s,wear_mm\n10.2,0.1\n");
        CollectorConfig config = read(
                "format: 1\nmachine: Drehbank 7\nkafka: broker:9092\nfile: {path: cut.csv, measurements: wear.csv, station: T05}");
        List<MachineReport> reports = new ArrayList<>();
        long beforeMs = System.currentTimeMillis();
        config.source().run(new ReportStream(config.machine(), false, reports::add));

        assertThat(reports).extracting(MachineReport::getSequence).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
        assertThat(reports)
                .extracting(report -> report.getFrames().getFramesCount())
                .containsExactly(0, 21, 0, 200, 200, 29);
        assertThat(reports)
                .allMatch(report ->
                        report.getStation().equals("T05") && report.getMachine().equals("Drehbank 7"));
        long endMs = reports.get(5).getFrames().getFrames(28).getTimeMs();
        assertThat(endMs).isBetween(beforeMs, System.currentTimeMillis());
        assertThat(reports.get(0).getMounted().getTimeMs()).isLessThan(endMs - 224_500);
        assertThat(reports.get(2).getMeasured().getTimeMs()).isEqualTo(endMs - 224_500 + 10_200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            machine: a/b;kafka: k;simulator: {}               | line 2: machine must be
            machine: a;simulator: {}                          | set one of kafka
            machine: a;kafka: k                               | set one source
            machine: a;kafka: k;simulator:;  speed_up: 0      | line 5: speed_up must be
            machine: a;kafka: k;simulator: {};prot: 80        | line 5: unknown setting "prot"
            machine: a;kafka: k;file: {path: none.csv}        | none.csv: no such file
            machine: a;kafka: k;mtconnect:;  url: lathe:5000  | line 5: url must look like http://HOST:PORT
            machine: a;kafka: k;mtconnect:;url: http://a      | line 4: mtconnect is missing its settings; indent
            machine: a;kafka: k;mtconect: {url: http://a}     | line 4: mtconnect is missing; is "mtconect" a slip
            machine: a;kafka: k;mtconnect:;  ulr: http://a    | line 5: url is missing; is "ulr" a slip for it?
            machine: a;kafka: k;shdr:;  address: a;  devices: none.xml                                   | line 6:
            machine: a;kafka: k;opcua:;  url: opc.tcp://a;  values:;    load_z: Z                        | line 7: "Z" is not a node id
            machine: a;kafka: k;modbus:;  address: a;  values:;    amps: 1                               | line 7: amps is no known value
            machine: a;kafka: k;modbus:;  address: a;  count_from: 1;  values:;    load_z: 0             | line 8: load_z must be from 1 to 65536
            machine: a;kafka: k;modbus:;  address: a;  values:;    feed_mm_rev: {register: 1, unit: ipm} | line 7: unit "ipm" does not fit feed_mm_rev
            machine: a;kafka: k;mqtt:;  broker: mqtt://a;  values:;    load_z: z                         | line 7: topic is missing
            machine: a;kafka: k;mqtt:;  broker: mqtt://a;  username: u;  password_env: NOT_SET_ANYWHERE  | line 7: the environment variable
            """)
    void aMistakeIsNamed(String lines, String message) {
        assertThatThrownBy(() -> read("format: 1\n" + lines.replace(';', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
