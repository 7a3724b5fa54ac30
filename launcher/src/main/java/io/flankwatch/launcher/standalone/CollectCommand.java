package io.flankwatch.launcher.standalone;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.Check;
import io.flankwatch.collector.Collector;
import io.flankwatch.collector.CollectorApplication;
import io.flankwatch.collector.CollectorConfig;
import io.flankwatch.collector.FileSource;
import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.launcher.console.ColumnOptions;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.console.EdgeOptions;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a collector, or sends one recording. */
@Command(
        name = "collect",
        description = "Runs a collector, or sends a recording as a new tool, dated to end now.",
        customSynopsis = {
            "flankwatch collect --config FILE [--check [--seconds N]]",
            "   or: flankwatch collect --file FILE --machine ID --data DIR [OPTIONS]"
        },
        sortOptions = false)
public final class CollectCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Option(names = "--config", paramLabel = "FILE", description = "A collector's YAML file.")
    private @Nullable Path configFile;

    @Option(names = "--check", description = "Only connect, and show the live values and what is missing.")
    private boolean check;

    @Option(names = "--seconds", paramLabel = "N", description = "How long --check watches. Default: ${DEFAULT-VALUE}.")
    private int seconds = 3;

    @Option(names = "--file", paramLabel = "FILE", description = "The recording to send.")
    private @Nullable Path file;

    @Option(names = "--machine", paramLabel = "ID", description = "The machine's name.")
    private @Nullable String machine;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of a running serve. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of("flankwatch-data");

    @Option(names = "--station", paramLabel = "NAME", description = "The tool's station. Default: ${DEFAULT-VALUE}.")
    private String station = "1";

    @Option(names = "--profile", paramLabel = "FILE", description = "A profile from the learn command.")
    private @Nullable Path profileFile;

    @Option(names = "--measurements", paramLabel = "FILE", description = "Wear readings to send with it.")
    private @Nullable Path measurementFile;

    @Mixin
    private EdgeOptions edge = new EdgeOptions();

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Override
    public Integer call() throws InterruptedException {
        Logs.quiet();
        Findings findings = console.findings();
        Set<String> given = requireNonNull(spec).commandLine().getParseResult().matchedOptions().stream()
                .map(option -> option.longestName())
                .collect(Collectors.toSet());
        if (configFile != null
                && check
                && Set.of("--config", "--check", "--seconds").containsAll(given)) {
            if (seconds < 1 || seconds > 3600) {
                throw new BadInputException("--seconds must be from 1 to 3600");
            }
            Logs.off();
            Check.run(CollectorConfig.read(configFile, findings), Duration.ofSeconds(seconds), console.out());
        } else if (configFile != null && given.size() == 1) {
            runCollector(CollectorConfig.read(configFile, findings));
        } else if (configFile == null && file != null && machine != null && !check && !given.contains("--seconds")) {
            send(file, machine, findings);
        } else {
            throw new BadInputException(
                    "collect takes either --config alone or with --check, or --file with --machine (see flankwatch collect --help)");
        }
        findings.failIfRowsWereBad();
        return 0;
    }

    private void send(Path recording, String name, Findings findings) {
        Console.checked(() -> Names.require("--machine", name));
        Setup setup = edge.setup(profileFile == null ? null : ProfileReader.read(profileFile));
        FileSource source = Console.checked(() -> new FileSource(
                columns.recording(recording),
                measurementFile == null ? null : columns.readings(measurementFile),
                station,
                setup,
                findings,
                Clock.systemUTC()));
        try (KafkaReports reports =
                new KafkaReports(DataFolder.runningBroker(data), Duration.ofSeconds(20), Map.of())) {
            source.run(new ReportStream(name, false, reports));
            reports.awaitAcknowledged();
        }
        console.err()
                .println("Sent " + source.frameCount() + " frames as a new tool on " + name + ", station " + station
                        + ".");
        console.out().println(source.toolId());
    }

    private void runCollector(CollectorConfig config) throws InterruptedException {
        String brokers = config.kafka() == null ? "the system on " + config.data() : config.kafka();
        int port = Ports.require("port in " + configFile, Ports.LOOPBACK, config.port());
        ConfigurableApplicationContext context;
        try {
            context = Applications.start(
                    config.kafka() == null
                            ? CollectorApplication.builder(config, new AnnouncedBroker(requireNonNull(config.data())))
                            : CollectorApplication.builder(config, brokers),
                    Applications.withoutApiLibraries(Map.of("server.port", port)));
        } catch (RuntimeException e) {
            throw new UnavailableException("the collector did not start: " + UnavailableException.rootMessage(e), e);
        }
        context.registerShutdownHook();
        console.err()
                .println("Collecting for " + config.machine() + ", to " + brokers + ". Health and metrics are on port "
                        + port + ".");
        context.getBean(Collector.class).run();
    }
}
