package io.flankwatch.collector;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.merge.Bookmarks;
import io.flankwatch.collector.merge.SourceSetup;
import io.flankwatch.collector.spool.KafkaAccess;
import io.flankwatch.collector.spool.SpoolSettings;
import io.flankwatch.core.Names;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A collector's YAML file. Paths in it count from its own folder.
 *
 * @param kafka the brokers, or null to send to the standalone system that runs on {@code data}
 * @param port for health and metrics; 0 takes any free one
 */
public record CollectorConfig(
        String machine,
        @Nullable String kafka,
        @Nullable Path data,
        int port,
        Source source,
        List<Task> tasks,
        SpoolSettings spool,
        Map<String, Object> kafkaSecurity) {
    private static final int FORMAT = 1;
    private static final int MOST_SOURCES = 12;

    public CollectorConfig(String machine, @Nullable String kafka, @Nullable Path data, int port, Source source) {
        this(machine, kafka, data, port, source, List.of(), SpoolSettings.IN_MEMORY, Map.of());
    }

    public static CollectorConfig read(Path file, Findings findings) {
        return Settings.parse(file.toString(), TextFile.read(file, Settings.MOST_CHARACTERS), in -> {
            in.requireFormat(FORMAT);
            String machine = Names.require("machine", in.text("machine"));
            Context context = new Context(file, machine, findings, Clock.systemUTC());
            if (in.has("kafka") == in.has("data")) {
                in.refuseMisspelt(List.of("kafka", "data"));
                throw in.mistake("kafka", "set one of kafka (brokers) and data (the folder of a standalone system)");
            }
            int port = Context.wholeWithin(in, "port", 0, 0, 65_535);
            List<Task> tasks = new ArrayList<>();
            Sections.TASKS.forEach((key, reader) -> {
                if (in.has(key)) {
                    tasks.add(in.section(key, section -> reader.apply(section, context)));
                }
            });
            SpoolSettings spool = SpoolSettings.read(in, context);
            KafkaAccess kafka = in.has("kafka") ? KafkaAccess.read(in, context) : null;
            return new CollectorConfig(
                    machine,
                    kafka == null ? null : kafka.brokers(),
                    context.optionalPath(in, "data"),
                    port,
                    source(in, context, !tasks.isEmpty(), new Bookmarks(spool.folder())),
                    List.copyOf(tasks),
                    spool,
                    kafka == null ? Map.of() : kafka.security());
        });
    }

    private static Source source(Settings in, Context context, boolean hasTasks, Bookmarks bookmarks) {
        List<String> alone = Sections.SOURCES.keySet().stream().filter(in::has).toList();
        List<SourceSetup> drivers = drivers(in, context);
        if (alone.size() + Math.min(1, drivers.size()) > 1 || (alone.isEmpty() && drivers.isEmpty() && !hasTasks)) {
            in.refuseMisspelt(Sections.DRIVERS.keySet());
            in.refuseMisspelt(Sections.SOURCES.keySet());
            throw in.mistake(
                    alone.isEmpty() ? in.names().get(in.names().size() - 1) : alone.get(0),
                    "set one source: " + String.join(" or ", Sections.SOURCES.keySet()) + ", or else one or more of "
                            + String.join(", ", Sections.DRIVERS.keySet()));
        }
        if (!alone.isEmpty()) {
            return in.section(
                    alone.get(0),
                    section ->
                            requireNonNull(Sections.SOURCES.get(alone.get(0))).apply(section, context));
        }
        return new DriverSource(
                drivers,
                Rules.read(in),
                Sections.TAPS.stream().map(tap -> tap.apply(in, context)).toList(),
                bookmarks,
                context.clock());
    }

    private static List<SourceSetup> drivers(Settings in, Context context) {
        // Asking makes a name known, for the message on a misspelt one.
        Sections.DRIVERS.keySet().forEach(in::has);
        List<SourceSetup> drivers = new ArrayList<>();
        for (String name : in.names()) {
            String kind = name.split("-", 2)[0];
            BiFunction<Settings, Context, Driver> reader = Sections.DRIVERS.get(kind);
            if (reader != null) {
                if (drivers.size() == MOST_SOURCES || !Names.isValid(name)) {
                    throw in.mistake(
                            name,
                            "there may be up to " + MOST_SOURCES + " sources, named with letters, digits and dashes");
                }
                drivers.add(in.section(
                        name, section -> SourceSetup.read(name, kind, reader.apply(section, context), section)));
            }
        }
        return drivers;
    }
}
