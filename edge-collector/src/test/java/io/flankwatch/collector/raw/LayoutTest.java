package io.flankwatch.collector.raw;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Playback;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
    private static final String TWO = "values: {force_a: 1, force_b: 2}\n";

    private final List<String> fed = new ArrayList<>();

    static byte[] block(int columns, long first, float... numbers) {
        ByteBuffer block = ByteBuffer.allocate(16 + 4 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        block.put("FWR1".getBytes(UTF_8))
                .putShort((short) columns)
                .putShort((short) (numbers.length / columns))
                .putLong(first);
        block.asFloatBuffer().put(numbers);
        return block.array();
    }

    /** 1.5 is 3FC00000 as an IEEE 754 single, and -2 is C0000000. */
    @ParameterizedTest
    @CsvSource({
        "float32, low_first,  0000C03F000000C0, 1.5, -2",
        "float32, high_first, 3FC00000C0000000, 1.5, -2",
        "float32, high_first, 7F8000007FC00000, NaN, NaN",
        "float64, high_first, 3FF8000000000000C000000000000000, 1.5, -2",
        "int16,   low_first,  0201FEFF, 258, -2",
        "uint16,  high_first, 0102FFFE, 258, 65534",
        "int32,   low_first,  00000100FEFFFFFF, 65536, -2"
    })
    void numbersComeInEveryTypeAndOrder(String type, String order, String hex, double first, double second)
            throws IOException {
        read(TWO + "type: " + type + "\nbyte_order: " + order, HexFormat.of().parseHex(hex + hex));
        assertThat(fed).containsExactly("0.0 " + List.of(first, second), "0.1 " + List.of(first, second));
    }

    @Test
    void columnsArePickedScaledAndConvertedAndARowCutShortIsNoted() throws IOException {
        read(
                "type: int16\ncolumns: 3\nvalues: {force_cutting_n: {column: 2, scale: 0.5, offset: 1, unit: kN}}",
                HexFormat.of().parseHex("0900040009000900"));
        assertThat(fed)
                .containsExactly("0.0 [3000.0]", "the samples end in the middle of a row; check columns and type");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5 -2\n3  4e0\n",
                "\uFEFF1.5, -2\r\n\r\n3,4\r\n5,",
                "Fx;Fz\nN;N\n1,5;-2;\n# tare\n3;4;\n",
                "1,5\t-2\n3\t4\n"
            })
    void textComesHoweverItIsPrinted(String text) throws IOException {
        read(TWO + "layout: text", text.getBytes(UTF_8));
        assertThat(fed).containsExactly("0.0 [1.5, -2.0]", "0.1 [3.0, 4.0]");
    }

    @Test
    void aBadLineIsUnknownAndKeepsItsInstant() throws IOException {
        read(TWO + "layout: text", "1,2\n1,5,2,5\nnan,4\n".getBytes(UTF_8));
        assertThat(fed)
                .containsExactly(
                        "0.0 [1.0, 2.0]",
                        "a line is not 2 numbers (see the setting columns): \"1,5,2,5\"",
                        "0.1 [NaN, NaN]",
                        "0.2 [NaN, 4.0]");
    }

    @Test
    void blocksShowALossAndAreFoundAgainAfterDamage() throws IOException {
        read(
                TWO + "layout: blocks",
                block(2, 100, 1, 2),
                block(2, 101, 3, 4),
                block(2, 110, 5, 6),
                new byte[37],
                block(2, 0, 7, 8),
                block(3, 1, 1, 2, 3));
        assertThat(fed)
                .containsExactly(
                        "0.0 [1.0, 2.0]",
                        "0.1 [3.0, 4.0]",
                        "gap: 8 rows were lost",
                        "0.2 [5.0, 6.0]",
                        "gap: a block does not begin with FWR1; check layout and type",
                        "0.3 [7.0, 8.0]",
                        "gap: a block has 3 columns, and not 2; check columns and byte_order");
    }

    @Test
    void aWrongRateShowsInThePace() {
        long[] nowMs = {0};
        Clock clock = ((InstantSource) () -> Instant.ofEpochMilli(nowMs[0])).withZone(ZoneOffset.UTC);
        Rows rows = new Rows(Settings.parse("raw", "rate_hz: 10\n" + TWO, Layout::read), new Recorder(), clock);
        for (; nowMs[0] < 90_000; nowMs[0] += nowMs[0] < 60_000 ? 100 : 50) {
            rows.add(new double[2]);
            rows.comparePace();
        }
        assertThat(fed)
                .filteredOn(line -> line.contains("Hz"))
                .containsExactly("rows come at 20 Hz, but rate_hz is 10; check rate_hz, columns and type");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            values: {force_a: 0}                            | line 3: force_a must be from 1 to 256
            columns: 1\\nvalues: {force_a: 2}               | line 3: columns must be from 2 to 256
            listen: 7900\\nvalues: {force_a: 1}             | line 3: set one of address
            values: {tool: {column: 1, words: {1: rough}}}  | line 3: raw samples are numbers
            """)
    void aMistakeNamesItsLine(String settings, String message) {
        assertThatThrownBy(() -> read(settings.replace("\\n", "\n"))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "blocks", "text"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damagedStreamsAreReadToTheirEndThroughTheWholeSignalPath(String layout) throws IOException {
        ByteArrayOutputStream valid = new ByteArrayOutputStream();
        for (int row = 0; row < 100; row++) {
            valid.writeBytes(layout.equals("text") ? (row + ".5;-7,25\n").getBytes(UTF_8) : block(2, row, row, -7));
        }
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = valid.toByteArray();
            for (int change = random.nextInt(6); change >= 0; change--) {
                int at = random.nextInt(bytes.length - 40);
                if (random.nextBoolean()) {
                    bytes[at] = (byte) random.nextInt();
                } else {
                    System.arraycopy(bytes, random.nextInt(bytes.length - 40), bytes, at, random.nextInt(40));
                }
            }
            List<Double> times = new ArrayList<>();
            Playback path = new Playback(
                    Rules.USUAL,
                    new Tap() {
                        @Override
                        public void sample(Sample sample, MachineState machine) {
                            times.add(sample.timeSeconds);
                            assertThat(Double.isInfinite(sample.values[0])).isFalse();
                        }
                    },
                    note -> assertThat(note).doesNotContain("\n"));
            driver(TWO + "layout: " + layout, new ByteArrayInputStream(bytes)).run(path);
            assertThat(times).hasSizeGreaterThan(50).isSorted();
        }
    }

    /** Gives the stream a few bytes at a time, as a network may. */
    private void read(String settings, byte[]... parts) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        driver(settings, new ByteArrayInputStream(all.toByteArray()) {
                    @Override
                    public synchronized int read(byte[] bytes, int offset, int length) {
                        return super.read(bytes, offset, Math.min(length, 3));
                    }
                })
                .run(new Recorder());
    }

    private static RawDriver driver(String settings, InputStream bytes) {
        Context context = new Context(Path.of("lathe.yaml"), "lathe", new Findings(note -> {}), Clock.systemUTC());
        return Settings.parse("raw", "stdin: true\nrate_hz: 10\n" + settings, in -> new RawDriver(in, context, bytes));
    }

    private final class Recorder implements Feed {
        @Override
        public void connected(List<String> inputs) {}

        @Override
        public void number(int input, double seconds, double value) {}

        @Override
        public void text(int input, double seconds, String value) {}

        @Override
        public void row(double seconds, double[] values) {
            fed.add(seconds + " " + Arrays.toString(values));
        }

        @Override
        public void alive(double seconds) {}

        @Override
        public void gap(String cause) {
            fed.add("gap: " + cause);
        }

        @Override
        public void note(String remark) {
            fed.add(remark);
        }

        @Override
        public <T extends AutoCloseable> T own(T resource) {
            return resource;
        }
    }
}
