package io.flankwatch.files.recording;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.fused.FusedMethod;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.SampleSource;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Column;
import io.flankwatch.files.table.Table;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A file of signals, read sample by sample. */
public final class Recording implements SampleSource {

    public static final int MOST_CHANNELS = Profile.MOST_CHANNELS;

    private static final int LONGEST_MATERIAL = 64;

    private final Path file;
    private final Table table;
    private final Findings findings;
    private final List<Column> channels;
    private String materialCell = "";
    private String material = "";
    private double lastSeconds = Double.NaN;
    private long rows;
    private long stepsBack;

    private Recording(Path file, Table table, Findings findings) {
        this.file = file;
        this.table = table;
        this.findings = findings;
        channels = table.columns().stream()
                .filter(Column::isChannel)
                .sorted(Comparator.comparing(Column::name))
                .toList();
    }

    /** Opens a recording for an edge with this setup. Only a method that goes by time does without signals. */
    public static Recording open(Path file, Setup setup, Findings findings) {
        Profile profile = setup.profile();
        boolean byTime = setup.method().equals(FusedMethod.TIME_ONLY.id())
                || (profile != null && profile.hasGrowth() && profile.channels().isEmpty());
        return open(file, !byTime, findings);
    }

    /** Opens a recording that may have no signals, if it says when the machine cuts. */
    public static Recording open(Path file, Findings findings) {
        return open(file, false, findings);
    }

    private static Recording open(Path file, boolean needsSignal, Findings findings) {
        Recording recording = new Recording(file, Table.open(file, findings), findings);
        long count = recording.channels().stream().filter(Channels::isSignal).count();
        boolean tellsCuts = Stream.of("speed_m_min", "feed_mm_rev", "cutting_time_s", "cut_duration_s")
                .anyMatch(name -> recording.table.column(name) != null);
        if (count > MOST_CHANNELS || (count == 0 && (needsSignal || !tellsCuts))) {
            recording.close();
            throw new BadInputException(file + ": the headings name " + count + " signals; a recording needs 1 to "
                    + MOST_CHANNELS + " columns called force_*, current_*, power_* or load_*"
                    + (count == 0 && tellsCuts ? ", except for the method time-only" : ""));
        }
        if (count == 0) {
            findings.note(file + ": it has no signal, so all time in which spindle and feed run counts as cutting");
        }
        return recording;
    }

    @Override
    public List<String> channels() {
        return channels.stream().map(Column::name).toList();
    }

    @Override
    public boolean read(Sample sample) {
        if (!table.next(() -> fill(sample))) {
            if (rows == 0) {
                throw new BadInputException(file + ": no row of data could be read" + findings.firstCause());
            }
            return false;
        }
        rows++;
        if (sample.timeSeconds < lastSeconds) {
            if (++stepsBack >= 3 && stepsBack > rows / 2) {
                throw new BadInputException(table.place() + ": time keeps running backwards; sort the rows by time");
            }
            if (stepsBack == 1) {
                findings.note(table.place() + ": time steps back; such a step counts as a gap");
            }
        }
        lastSeconds = sample.timeSeconds;
        return true;
    }

    /** The date of second 0 if the rows read so far are dated, or else NaN. */
    public double originSeconds() {
        return table.originSeconds();
    }

    private void fill(Sample sample) {
        sample.timeSeconds = table.seconds();
        sample.counterSeconds = within("cutting_time_s", 1e9, "a cutting time");
        sample.partCount = table.number(table.column("part_count"));
        sample.wholeCutSeconds = within("cut_duration_s", 86_400, "a duration of up to a day");
        Column duration = table.column("cut_duration_s");
        if (duration != null && !(sample.wholeCutSeconds > 0)) {
            throw table.refuse(duration, "a duration above 0");
        }
        sample.conditions = new Conditions(
                within("speed_m_min", 10_000, "a speed of 0 to 10000 m/min"),
                within("feed_mm_rev", 20, "a feed of 0 to 20 mm/rev (is it per minute?)"),
                within("depth_mm", 100, "a depth of 0 to 100 mm"),
                material());
        for (int c = 0; c < channels.size(); c++) {
            sample.values[c] = table.number(channels.get(c));
        }
    }

    private double within(String name, double most, String expected) {
        Column column = table.column(name);
        double value = table.number(column);
        if (column != null && (value < 0 || value > most)) {
            throw table.refuse(column, expected);
        }
        return value;
    }

    /** Case and spacing do not tell materials apart. */
    private String material() {
        Column column = table.column("material");
        if (column != null && !table.cell(column).equals(materialCell)) {
            String name = Normalizer.normalize(table.text(column), Normalizer.Form.NFC);
            if (name.length() > LONGEST_MATERIAL) {
                throw table.refuse(column, "a name of up to " + LONGEST_MATERIAL + " characters");
            }
            materialCell = table.cell(column);
            material = name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Cc}]+", " ");
        }
        return material;
    }

    @Override
    public void close() {
        table.close();
    }
}
