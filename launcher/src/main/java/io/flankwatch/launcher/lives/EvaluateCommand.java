package io.flankwatch.launcher.lives;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.learn.Evaluation;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.recording.LifeFolder;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.console.EdgeOptions;
import io.flankwatch.launcher.console.ProgressBar;
import io.flankwatch.launcher.report.Report;
import io.flankwatch.launcher.report.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares the methods on a user's own lives. */
@Command(
        name = "evaluate",
        description = "Compares the methods on finished lives, each estimated with a profile learnt from the others.",
        sortOptions = false)
public final class EvaluateCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "FOLDER", description = "Holds one folder for each life.")
    private Path folder = Path.of("");

    @Mixin
    private EdgeOptions edge = new EdgeOptions();

    @Option(names = "--report", paramLabel = "FILE", description = "Writes one HTML file with plots.")
    private @Nullable Path reportFile;

    @Option(
            names = "--like",
            paramLabel = "FILE",
            description = "A profile to take the limit and the methods' settings from.")
    private @Nullable Path likeFile;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public void run() {
        Setup setup = edge.setup(likeFile == null ? null : ProfileReader.read(likeFile));
        if (reportFile != null) {
            TextFile.requireWritable(reportFile);
        }
        Findings findings = console.findings();
        List<RecordedLife> lives = new ArrayList<>();
        for (Path life : LifeFolder.allIn(folder, findings)) {
            RecordedLife read = LifeFolder.read(life, columns::recording, findings);
            if (read.stretches().isEmpty() || read.measurements().isEmpty()) {
                console.note(
                        life + " is left out: it has no " + (read.stretches().isEmpty() ? "cut" : "wear reading"));
            } else {
                lives.add(read);
            }
        }
        if (lives.size() < 2) {
            throw new BadInputException(folder + ": it holds " + lives.size() + " usable life folders; at least 2 are"
                    + " needed, each with signals.csv and wear.csv");
        }
        ProgressBar bar = new ProgressBar(console.err());
        bar.show(0, "learning");
        Evaluation evaluation = Evaluation.of(lives, setup, share -> bar.show(share, share < 1 ? "learning" : "done"));
        Summary summary = new Summary(evaluation);
        console.out().print(summary.text());
        if (reportFile != null) {
            String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
            TextFile.write(reportFile, Report.html(name, evaluation));
            console.err().println("Wrote " + reportFile);
        }
        findings.failIfRowsWereBad();
    }
}
