package io.flankwatch.launcher.inspect;

import io.flankwatch.files.Findings;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists what a collector would find in a file. */
@Command(
        name = "inspect",
        description = "Lists the cuts, alarms and tool changes that a collector would find in a file, as JSON Lines.",
        sortOptions = false)
public final class InspectCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "A recording: CSV, xlsx, LabVIEW .lvm or a DynoWare export.")
    private Path file = Path.of("");

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public void run() {
        Findings findings = console.findings();
        try (Recording recording = Recording.openToInspect(columns.recording(file), findings)) {
            String summary = new RecordingEvents(recording, findings, this::print).run();
            console.note(summary);
        }
        findings.failIfRowsWereBad();
    }

    private void print(EventLine event) {
        console.out().print(event + "\n");
        console.out().flush();
    }
}
