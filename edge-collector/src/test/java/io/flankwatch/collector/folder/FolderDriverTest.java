package io.flankwatch.collector.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.collector.Check;
import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.modbus.Transducer;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.recording.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class FolderDriverTest extends DriverContract {
    private static final String SECTION = "folder:\n  path: in\n  settle_s: 0.3\n";
    private static final String HEADINGS = "time,load_spindle\n";

    @Override
    protected Peer peer() throws IOException {
        return new DataLogger(Files.createDirectories(folder.resolve("in")));
    }

    @Test
    void everyRowIsReadOnceThroughGrowthRenamingOverwritingAndRestarts() throws Exception {
        Path log = save("log.csv", HEADINGS + rows(0, 10));
        try (Watched lathe = new Watched(folder, SECTION)) {
            expect(lathe, 0, 10);
            Files.writeString(log, rows(10, 20), StandardOpenOption.APPEND);
            expect(lathe, 0, 20);
            Files.writeString(log, "2.0,2", StandardOpenOption.APPEND);
            Thread.sleep(600);
            Files.writeString(log, "0\n", StandardOpenOption.APPEND);
            expect(lathe, 0, 21);
            Files.move(log, log.resolveSibling("log-1.csv"));
            save("log.csv", HEADINGS + rows(21, 30));
            expect(lathe, 0, 30);
            awaitBookmark(lathe, "log.csv", 9);
        }
        try (Watched lathe = new Watched(folder, SECTION)) {
            lathe.untilDetail("no new file is in");
            save("log.csv", HEADINGS + rows(40, 60));
            expect(lathe, 40, 60);
            awaitBookmark(lathe, "log.csv", 20);
        }
        Files.writeString(log, rows(60, 70), StandardOpenOption.APPEND);
        try (Watched lathe = new Watched(folder, SECTION)) {
            expect(lathe, 60, 70);
        }
    }

    private void awaitBookmark(Watched lathe, String name, int rows) throws Exception {
        Pattern line = Pattern.compile("(?m)^" + name + " \\S+ \\d+ \\d+ \\d+ " + rows + " \\.$");
        lathe.until(
                "the bookmark",
                () -> line.matcher(TextFile.read(folder.resolve("lathe.in.bookmarks"), 100_000))
                        .find());
    }

    @Test
    void filesThatComeTogetherGoInOrderAndEndByNowAndABadOneHoldsNoneUp() throws Exception {
        FileTime saved = FileTime.fromMillis(System.currentTimeMillis());
        Path zipped = save("cut-10.CSV.gz", "");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            out.write((HEADINGS + rows(100, 200)).getBytes(UTF_8));
        }
        for (Path file : List.of(
                zipped, save("cut-9.csv", HEADINGS + rows(0, 100)), save("a.csv", "clock,load_spindle\n0,5\n"))) {
            Files.setLastModifiedTime(file, saved);
        }
        save("photo.jpg", HEADINGS + rows(0, 5));
        save("~$cut.csv", HEADINGS + rows(0, 5));
        try (Watched lathe = new Watched(folder, SECTION)) {
            expect(lathe, 0, 200);
            assertThat(lathe.samples().stream().map(Watched.Seen::seconds).toList())
                    .isSorted();
            assertThat(lathe.samples().get(199).seconds()).isCloseTo(saved.toMillis() / 1000.0, within(0.1));

            save("b.csv", "clock,load_spindle\n0,5\n");
            lathe.untilDetail("b.csv, row 1: none of the headings");
            assertThat(lathe.health().getDetail()).contains("map: {HEADING: time_s}, or give rate_hz");
        }
    }

    @Test
    void conditionsAndStationsComeFromTheFile() throws Exception {
        StringBuilder text = new StringBuilder("Time;Tool;Feed (in/rev);ch1 [kN]\n");
        for (int row = 0; row < 200; row++) {
            text.append(row * 0.125 + ";T" + (row < 100 ? 3 : 5) + ";0.01;" + (0.7 + row % 3 * 0.001) + "\n");
        }
        save("part.csv", text.toString().replace('.', ','));
        try (Watched lathe = new Watched(folder, SECTION + "  map: {ch1: force_cutting_n}\n")) {
            lathe.until(
                    "the end",
                    () -> lathe.frames().stream().anyMatch(Frame::endsCut)
                            && lathe.samples().size() == 200);
            assertThat(lathe.stations()).containsExactly("3", "5");
            Frame frame = lathe.frames().get(10);
            assertThat(frame.conditions().feedMmRev()).isCloseTo(0.254, within(1e-9));
            assertThat(frame.levels().get(0).value()).isCloseTo(701, within(1.0));
        }
    }

    @Test
    void aRealLabViewFileGivesTheFramesOfItsReplay() throws Exception {
        Path cut = Files.copy(
                Needs.data("instrument-files/turning-cut.lvm"), save("x", "").resolveSibling("cut.lvm"));
        List<Frame> replayed = new ArrayList<>();
        try (Recording recording = Recording.open(cut, new Findings(note -> {}))) {
            recording.frames(replayed::add);
        }
        try (Watched lathe = new Watched(folder, SECTION)) {
            lathe.until("the end", () -> lathe.frames().stream().anyMatch(Frame::endsCut));
            assertThat(lathe.frames().stream().map(frame -> List.of(frame.phase(), frame.levels())))
                    .containsExactlyElementsOf(replayed.stream()
                            .map(frame -> List.of(frame.phase(), frame.levels()))
                            .toList());
            assertThat(lathe.frames()).anyMatch(frame -> frame.phase() == Phase.STEADY);
        }
    }

    @Test
    void aFileMeetsTheToolThatTheControlHeldWhileItWasRecorded() throws Exception {
        try (Transducer control = new Transducer();
                Watched lathe = new Watched(
                        folder,
                        SECTION + "stations: {settle_s: 0}\n"
                                + control.section().replace("load_spindle", "tool"))) {
            control.report(3);
            save("first.csv", HEADINGS + rows(0, 2));
            lathe.until("both", () -> values(lathe).contains(1) && Double.isNaN(lathe.number("load_spindle")));
            Thread.sleep(3000);
            control.report(5);
            Thread.sleep(2000);
            save("second.csv", HEADINGS + rows(100, 145));
            lathe.until("its end", () -> values(lathe).contains(144) && Double.isNaN(lathe.number("load_spindle")));

            double startMs =
                    1000 * lathe.samples().get(values(lathe).indexOf(100)).seconds();
            assertThat(lathe.sent().stream()
                            .filter(sent -> sent.frame().timeMs() > startMs)
                            .map(Watched.Sent::station)
                            .distinct())
                    .containsExactly("3", "5");
        }
    }

    @Test
    void aCheckShowsTheNewestFileAndLeavesItUnread() throws Exception {
        save("cut.csv", HEADINGS + rows(0, 10));
        StringWriter out = new StringWriter();
        Check.run(Watched.config(folder, SECTION), Duration.ofMillis(200), new PrintWriter(out));
        assertThat(out.toString()).contains("folder: connected", "load_spindle");
        assertThat(folder.resolve("lathe.in.bookmarks")).doesNotExist();
    }

    @Test
    void bookmarksOfFormatOneOpenDamageCostsOnlyItsLineAndALaterFormatIsRefused() throws IOException {
        String stored = "flankwatch bookmarks 1\na.csv k1 30 1700 12 2 .\nPr%C3%BCfung+2.csv k2 40 1800 34 3 .\n";
        Listing.Seen seen = new Listing.Seen(Path.of("Prüfung 2.csv"), "k2", 40, 1800, 0, 0, 0);
        Path file = folder.resolve("marks");
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = stored.getBytes(UTF_8);
            bytes[stored.indexOf("a.csv") + random.nextInt(23)] = (byte) random.nextInt();
            assertThat(new Bookmarks(Files.write(file, bytes)).isRead(seen)).isTrue();
        }
        Files.writeString(file, stored.replace("bookmarks 1", "bookmarks 2"));
        assertThatThrownBy(() -> new Bookmarks(file)).hasMessageContaining("reads format 1, not 2");
    }

    private Path save(String name, String text) throws IOException {
        return Files.writeString(Files.createDirectories(folder.resolve("in")).resolve(name), text);
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(row -> row / 10.0 + "," + row + "\n")
                .collect(Collectors.joining());
    }

    private static List<Integer> values(Watched lathe) {
        return lathe.samples().stream().map(seen -> (int) seen.value()).toList();
    }

    private static void expect(Watched lathe, int from, int to) throws Exception {
        lathe.until("row " + (to - 1), () -> values(lathe).contains(to - 1));
        assertThat(values(lathe)).isEqualTo(IntStream.range(from, to).boxed().toList());
    }

    /** Writes a row at a time, on a share that can go down. */
    private static final class DataLogger implements Peer {
        private final Path share;
        private Path folder;
        private int files;
        private boolean silent;

        DataLogger(Path share) {
            this.share = share;
            folder = share;
        }

        @Override
        public String section() {
            return SECTION;
        }

        @Override
        public void report(double load) throws IOException {
            Path file = folder.resolve("log-" + files + ".csv");
            if (!silent) {
                Files.writeString(
                        file,
                        (Files.exists(file) ? "" : HEADINGS) + Peer.now() + "," + load + "\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        }

        @Override
        public void goAway() throws IOException {
            folder = Files.move(share, share.resolveSibling("away"));
        }

        @Override
        public void comeBack() throws IOException {
            folder = Files.move(folder, share);
        }

        @Override
        public void fallSilent() {
            silent = true;
        }

        @Override
        public void speakAgain() {
            silent = false;
        }

        @Override
        public void loseData() {
            files++;
        }

        @Override
        public void close() {}
    }
}
