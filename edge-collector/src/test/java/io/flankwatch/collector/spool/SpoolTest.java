package io.flankwatch.collector.spool;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.spool.SpoolFormat.Entry;
import io.flankwatch.core.BadInputException;
import io.flankwatch.events.v1.FrameBatch;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.events.v1.ToolMounted;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final long LIMIT = 100_000;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Spool open() {
        return Spool.open(new SpoolSettings(folder, true, LIMIT), warnings::add);
    }

    private static MachineReport frame(long second) {
        return MachineReport.newBuilder()
                .setMachine("lathe")
                .setFrames(FrameBatch.newBuilder()
                        .addFrames(SignalFrame.newBuilder().setTimeMs(1000 * second)))
                .build();
    }

    private static void add(Spool spool, long from, long to) {
        LongStream.rangeClosed(from, to).forEach(second -> spool.add(frame(second)));
    }

    private static List<MachineReport> drain(Spool spool) throws IOException, InterruptedException {
        List<MachineReport> all = new ArrayList<>();
        while (spool.backlog().reports() > 0) {
            for (Entry entry : spool.take(Duration.ZERO)) {
                all.add(Segment.report(entry));
                spool.acknowledge(entry.sequence(), 1);
            }
        }
        return all;
    }

    private static List<Long> seconds(List<MachineReport> reports) {
        return reports.stream()
                .filter(MachineReport::hasFrames)
                .map(report -> report.getFrames().getFrames(0).getTimeMs() / 1000)
                .toList();
    }

    private static List<Long> range(long from, long to) {
        return LongStream.rangeClosed(from, to).boxed().toList();
    }

    private List<Path> segments() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".spool"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aLaterRunSendsWhatWasLeftAndNumbersOnInTheSameStream() throws Exception {
        List<MachineReport> all = new ArrayList<>();
        try (Spool spool = open()) {
            add(spool, 1, 100);
            all.addAll(drain(spool));
            add(spool, 101, 400);
            assertThat(spool.take(Duration.ZERO))
                    .as("taken, but never acknowledged")
                    .isNotEmpty();
        }
        for (int run = 0; run < 3; run++) {
            try (Spool spool = open()) {
                add(spool, 401 + 10 * run, 410 + 10 * run);
                all.addAll(drain(spool));
            }
        }
        assertThat(seconds(all)).isEqualTo(range(1, 430));
        assertThat(all.stream().map(MachineReport::getSequence)).isEqualTo(range(1, 430));
        assertThat(all.stream().map(MachineReport::getStream).distinct()).hasSize(1);
        assertThat(segments()).hasSize(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFullSpoolDropsItsOldestFramesKeepsToolChangesAndSaysSo() throws Exception {
        try (Spool spool = open()) {
            spool.add(MachineReport.newBuilder()
                    .setMachine("lathe")
                    .setMounted(ToolMounted.newBuilder().setToolId("first"))
                    .build());
            for (int second = 1; second <= 5000; second += 100) {
                add(spool, second, second + 99);
                assertThat(segments().stream()
                                .mapToLong(file -> file.toFile().length())
                                .sum())
                        .isLessThanOrEqualTo(LIMIT);
            }
        }
        assertThat(warnings.get(0))
                .matches("The spool is full: dropped \\d+ reports \\(\\d+ frames from 1970-01-01T00:00:01Z to .*");
        try (Spool spool = open()) {
            List<MachineReport> kept = drain(spool);
            long dropped = spool.backlog().droppedReports();
            assertThat(kept.get(0).getMounted().getToolId()).isEqualTo("first");
            assertThat(seconds(kept)).isEqualTo(range(dropped + 1, 5000)).hasSizeGreaterThan(1000);
        }
        assertThat(warnings).noneMatch(warning -> warning.contains("damaged"));
    }

    @Test
    void damageCostsOnlyTheReportsThatItHitsAndNoNumberIsUsedTwice() throws Exception {
        Random random = new Random(11);
        Path root = folder;
        for (int round = 0; round < 60; round++) {
            folder = root.resolve("round-" + round);
            warnings.clear();
            String stream;
            try (Spool spool = open()) {
                add(spool, 1, 150);
                stream = Segment.report(spool.take(Duration.ZERO).get(0)).getStream();
            }
            Path hit = segments().get(random.nextInt(segments().size()));
            byte[] bytes = Files.readAllBytes(hit);
            int hits = random.nextInt(1, 4);
            random.ints(hits, 0, bytes.length).forEach(at -> bytes[at] ^= (byte) random.nextInt(1, 256));
            Files.write(hit, Arrays.copyOf(bytes, bytes.length - (round % 3 == 0 ? random.nextInt(1, 20) : 0)));
            try (Spool spool = open()) {
                spool.add(frame(151));
                List<MachineReport> read = drain(spool);
                assertThat(seconds(read))
                        .isSorted()
                        .doesNotHaveDuplicates()
                        .endsWith(151L)
                        .hasSizeGreaterThanOrEqualTo(150 - hits);
                assertThat(read)
                        .filteredOn(report -> report.getStream().equals(stream))
                        .allMatch(report ->
                                report.getSequence() == seconds(List.of(report)).get(0));
                assertThat(spool.backlog().droppedReports())
                        .isBetween((long) Math.min(1, 151 - read.size()), 151L - read.size());
                assertThat(warnings.isEmpty()).isEqualTo(read.size() == 151);
            }
        }
    }

    @Test
    void aLostPositionCostsOnlyRepeats() throws Exception {
        List<MachineReport> first;
        try (Spool spool = open()) {
            add(spool, 1, 5);
            first = drain(spool);
        }
        Files.write(folder.resolve("position"), new byte[28]);
        try (Spool spool = open()) {
            assertThat(drain(spool)).isEqualTo(first);
        }
    }

    @Test
    void whileTheDiskRefusesReportsGoOnThroughMemoryUnderANewStream() throws Exception {
        List<MachineReport> all;
        try (Spool spool = open()) {
            add(spool, 1, 3);
        }
        try (Spool spool = open()) {
            Files.createDirectory(folder.resolve("000000000000000004.spool"));
            add(spool, 4, 70);
            all = drain(spool);
        }
        assertThat(seconds(all)).isEqualTo(range(1, 70));
        assertThat(all.get(3).getStream()).isNotEqualTo(all.get(2).getStream());
        assertThat(warnings).singleElement().asString().contains("cannot be written");
        assertThat(segments()).last().asString().endsWith("060.spool");
    }

    @Test
    void aFolderThatCannotBeMadeIsRefusedOnlyIfTheUserChoseIt() throws Exception {
        Path blocked = Files.createFile(folder.resolve("file")).resolve("spool");
        assertThatThrownBy(() -> Spool.open(new SpoolSettings(blocked, true, LIMIT), warnings::add))
                .hasMessageContaining("cannot be kept in " + blocked);
        try (Spool spool = Spool.open(new SpoolSettings(blocked, false, LIMIT), warnings::add)) {
            add(spool, 1, 3);
            assertThat(seconds(drain(spool))).isEqualTo(range(1, 3));
        }
        assertThat(warnings).singleElement().asString().contains("wait in memory");
    }

    @Test
    void aSecondCollectorIsRefused() {
        try (Spool unused = open()) {
            assertThatThrownBy(this::open)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("another collector");
        }
    }

    @Test
    void theReleasedFormatOpensAndALaterOneIsRefused() throws Exception {
        for (String name : List.of("000000000000000001.spool", "position")) {
            try (InputStream frozen = requireNonNull(getClass().getResourceAsStream("/spool-format-1/" + name))) {
                Files.copy(frozen, folder.resolve(name));
            }
        }
        try (Spool spool = open()) {
            spool.add(frame(4));
            List<MachineReport> read = drain(spool);
            assertThat(seconds(read)).isEqualTo(range(2, 4));
            assertThat(read).allMatch(report -> report.getStream().equals("released"));
        }
        Path newest = segments().get(0);
        ByteBuffer later = ByteBuffer.wrap(Files.readAllBytes(newest)).putInt(4, 2);
        CRC32C crc = new CRC32C();
        crc.update(later.array(), 0, 12);
        Files.write(newest, later.putInt(12, (int) crc.getValue()).array());
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("has format 2");
        assertThat(newest).hasBinaryContent(later.array());
    }
}
