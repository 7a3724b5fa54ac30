package io.flankwatch.files.recording;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.fused.FusedMethod;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.SampleSource;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Column;
import io.flankwatch.files.table.Input;
import io.flankwatch.files.table.Table;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A file of signals, read sample by sample. */
public final class Recording implements SampleSource {

    public static final int MOST_CHANNELS = Profile.MOST_CHANNELS;

    private final Input file;
    private final Table table;
    private final Findings findings;
    private final Column[] channels;
    private final ControlColumns control;
    private double lastSeconds = Double.NaN;
    private long rows;
    private long stepsBack;

    private Recording(Input file, Findings findings) {
        this.file = file;
        this.findings = findings;
        table = Table.open(file, findings);
        channels = table.columns().stream()
                .filter(Column::isChannel)
                .sorted(Comparator.comparing(Column::name))
                .toArray(Column[]::new);
        control = new ControlColumns(table);
    }

    /** Opens a recording for an edge with this setup. Only a method that goes by time does without signals. */
    public static Recording open(Path file, Setup setup, Findings findings) {
        return open(Input.of(file), setup, findings);
    }

    public static Recording open(Input file, Setup setup, Findings findings) {
        Profile profile = setup.profile();
        boolean byTime = setup.method().equals(FusedMethod.TIME_ONLY.id())
                || (profile != null && profile.hasGrowth() && profile.channels().isEmpty());
        return new Recording(file, findings).checked(!byTime);
    }

    /** Opens a recording that may have no signals, if it says when the machine cuts. */
    public static Recording open(Path file, Findings findings) {
        return open(Input.of(file), findings);
    }

    public static Recording open(Input file, Findings findings) {
        return new Recording(file, findings).checked(false);
    }

    /** Also opens an instrument's file in which no channel is known, so that its rows can be looked at. */
    public static Recording openToInspect(Input file, Findings findings) {
        Recording recording = new Recording(file, findings);
        if (recording.table.isFromInstrument() && !recording.showsCuts()) {
            findings.note(file + ": no column is known as a signal, so no cut can be found" + recording.cure());
            return recording;
        }
        return recording.checked(false);
    }

    /** False if there is neither a signal nor the control's word to find cuts by. */
    public boolean showsCuts() {
        return control.tellsCuts() || channels().stream().anyMatch(Channels::isSignal);
    }

    private Recording checked(boolean needsSignal) {
        long count = channels().stream().filter(Channels::isSignal).count();
        if (count > MOST_CHANNELS || (count == 0 && (needsSignal || !control.tellsCuts()))) {
            close();
            throw new BadInputException(file + ": the headings name " + count + " signals; a recording needs 1 to "
                    + MOST_CHANNELS + " columns called force_*, current_*, power_* or load_*"
                    + (count == 0 && control.tellsCuts() ? ", except for the method time-only" : "")
                    + (count == 0 ? cure() : "; leave some out with --map HEADING=ignore"));
        }
        if (control.lacksRpmForFeed()) {
            close();
            throw new BadInputException(file + ": the feed's unit is per minute; add a column spindle_rpm, "
                    + "give the feed in mm/rev or in/rev, or leave it out with --map HEADING=ignore");
        }
        if (count == 0) {
            findings.note(file + ": it has no signal, so all time in which spindle and feed run counts as cutting");
        }
        if (control.lacksDiameterForSpeed()) {
            findings.note(file + ": it has spindle_rpm but no diameter_mm, so the cutting speed counts as constant");
        }
        return this;
    }

    private String cure() {
        return table.unusedHeadings().isEmpty()
                ? ""
                : "; say which of " + table.unusedHeadings() + " is what, such as --map HEADING=force_cutting_n";
    }

    @Override
    public List<String> channels() {
        return Stream.of(channels).map(Column::name).toList();
    }

    /** What the file calls each of the {@link #channels}, without a unit. */
    public List<String> labels() {
        return Stream.of(channels).map(table::label).toList();
    }

    /** True if the file has this condition or count, or what it follows from. The name is that of its canonical column. */
    public boolean gives(String name) {
        return control.gives(name);
    }

    /** The station or tool that the last row named; empty if it named none. */
    public String station() {
        return control.station();
    }

    Table table() {
        return table;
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

    /** As in a collector, a frame that chatter or a breakage disturbed does not count as steady. */
    @Override
    public void frames(Consumer<Frame> out) {
        Supervisor supervisor = new Supervisor(channels(), alarm -> {});
        Framer framer = new Framer(channels(), frame -> out.accept(supervisor.mark(frame)));
        Sample sample = new Sample(channels.length);
        while (read(sample)) {
            framer.add(sample);
            supervisor.add(sample);
        }
        framer.finish();
    }

    /** The date of second 0 if the rows read so far are dated, or else NaN. */
    public double originSeconds() {
        return table.originSeconds();
    }

    private void fill(Sample sample) {
        sample.timeSeconds = table.seconds();
        control.fill(sample);
        for (int c = 0; c < channels.length; c++) {
            sample.values[c] = table.number(channels[c]);
        }
    }

    @Override
    public void close() {
        table.close();
    }
}
