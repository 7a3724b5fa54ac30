package io.flankwatch.launcher.inspect;

import io.flankwatch.collector.shdr.ShdrLog;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--devices",
            paramLabel = "FILE",
            description = "For the log of an MTConnect adapter (SHDR): its Devices.xml.")
    private @Nullable Path devices;

    @Option(names = "--device", paramLabel = "NAME", description = "The device in that file, if it has several.")
    private @Nullable String device;

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public void run() {
        Findings findings = console.findings();
        if (devices != null) {
            LogEvents events = new LogEvents(ShdrLog.keys(devices, device), this::print);
            ShdrLog.read(file, devices, device, findings, events);
            console.note(events.summary());
            return;
        }
        if (device != null || ShdrLog.looksLikeOne(file)) {
            throw new BadInputException(
                    file + ": the log of an MTConnect adapter needs its model; add --devices Devices.xml");
        }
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
