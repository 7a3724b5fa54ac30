package io.flankwatch.launcher.lives;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.fused.FusedMethod;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.life.Replay;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.recording.MeasurementFile;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.console.EdgeOptions;
import io.flankwatch.launcher.report.LifePlot;
import io.flankwatch.launcher.report.PlotFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a recording through the code of the live system. */
@Command(
        name = "replay",
        description = "Estimates wear and remaining life along a recording, as CSV.",
        sortOptions = false)
public final class ReplayCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "The recording.")
    private Path file = Path.of("");

    @Option(names = "--profile", paramLabel = "FILE", description = "A profile from the learn command.")
    private @Nullable Path profileFile;

    @Option(names = "--measurements", paramLabel = "FILE", description = "Wear readings: time_s,wear_mm.")
    private @Nullable Path measurementFile;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = MethodNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: the profile's, or fused.")
    private @Nullable String method;

    @Option(
            names = "--gain",
            paramLabel = "C",
            description = "C of the papers' F = F0 + C*b^beta*W. Default: the profile's.")
    private @Nullable Double gain;

    @Mixin
    private EdgeOptions edge = new EdgeOptions();

    @Option(names = "--plot", paramLabel = "FILE", description = "Draws the life, as .svg, .png or .html.")
    private @Nullable Path plotFile;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public void run() {
        Setup setup = setup();
        PlotFile plot = plotFile == null ? null : PlotFile.at(plotFile);
        Findings findings = console.findings();
        List<Measurement> measurements = measurementFile == null
                ? List.of()
                : MeasurementFile.read(columns.readings(measurementFile), columns.recording(file), findings);
        LifePlot drawing = new LifePlot(setup.policy().limitMm());
        EstimateRows rows = new EstimateRows(console.out(), setup, findings);
        Replay replay = new Replay(setup, measurements, plot == null ? rows : rows.andThen(drawing::add), judged -> {
            rows.remarkOn(judged);
            drawing.addAtLastEstimate(judged);
        });
        try (Recording recording = Recording.open(columns.recording(file), setup, findings)) {
            recording.frames(replay::add, alarm -> {
                replay.alarm(alarm);
                findings.note(String.format(Locale.ROOT, "at %.3f s: %s", alarm.timeSeconds(), alarm.message()));
            });
        }
        replay.finish();
        rows.finish();
        if (plot != null) {
            plot.write(file.getFileName() + ", by " + setup.method(), drawing);
        }
        findings.failIfRowsWereBad();
    }

    private Setup setup() {
        Setup usual = edge.setup(profileFile == null ? null : ProfileReader.read(profileFile));
        Setup chosen =
                method == null ? usual : usual.withMethod(Methods.named(method).id());
        Double stated = gain;
        if (stated != null && Methods.named(chosen.method()) instanceof FusedMethod) {
            throw new BadInputException("--gain is for the papers' methods, and " + chosen.method()
                    + " has none; choose one with --method");
        }
        return stated == null ? chosen : Console.checked(() -> chosen.withGain(stated));
    }
}
