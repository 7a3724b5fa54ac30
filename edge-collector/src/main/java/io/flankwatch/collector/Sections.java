package io.flankwatch.collector;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.folder.FileColumns;
import io.flankwatch.collector.folder.FolderDriver;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.modbus.ModbusDriver;
import io.flankwatch.collector.mqtt.JsonDriver;
import io.flankwatch.collector.mqtt.SparkplugDriver;
import io.flankwatch.collector.mtconnect.AgentDriver;
import io.flankwatch.collector.opcua.OpcUaDriver;
import io.flankwatch.collector.photos.PhotoFolder;
import io.flankwatch.collector.raw.RawDriver;
import io.flankwatch.collector.shdr.AdapterDriver;
import io.flankwatch.collector.supervision.Supervision;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.files.Settings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.simulator.SimulatedLives;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The sections that a configuration may have. A new driver, tap or task is one line here. */
final class Sections {
    /** A section is named by its driver, with a dash and any name after it if there are several: modbus, modbus-turret. */
    static final Map<String, BiFunction<Settings, Context, Driver>> DRIVERS = new TreeMap<>(Map.ofEntries(
            Map.entry("mtconnect", AgentDriver::new),
            Map.entry("shdr", AdapterDriver::new),
            Map.entry("opcua", OpcUaDriver::new),
            Map.entry("modbus", ModbusDriver::new),
            Map.entry("raw", RawDriver::new),
            Map.entry("folder", FolderDriver::new),
            Map.entry("mqtt", JsonDriver::new),
            Map.entry("sparkplug", SparkplugDriver::new)));

    /** Sources that make their own frames, and stand alone. */
    static final Map<String, BiFunction<Settings, Context, Source>> SOURCES = new TreeMap<>(
            Map.ofEntries(Map.entry("file", Sections::file), Map.entry("simulator", Sections::simulator)));

    static final Map<String, BiFunction<Settings, Context, Task>> TASKS =
            new TreeMap<>(Map.ofEntries(Map.entry("photos", PhotoFolder::new)));

    /** Each is given the top level, so that it can be on by default. It makes its tap when the collector runs. */
    static final List<BiFunction<Settings, Context, Function<ReportStream, Tap>>> TAPS = List.of(Supervision::read);

    private Sections() {}

    private static Source file(Settings in, Context context) {
        Path profile = context.optionalPath(in, "profile");
        Path measurements = context.optionalPath(in, "measurements");
        FileColumns columns = FileColumns.read(in);
        return new FileSource(
                columns.recording(context.path(in, "path")),
                measurements == null ? null : columns.readings(measurements),
                Names.require("station", in.text("station", "1")),
                Setup.of(profile == null ? null : ProfileReader.read(profile)),
                context.findings(),
                context.clock());
    }

    private static Source simulator(Settings in, Context context) {
        return new SimulatorSource(
                in.whole("seed", 0), in.number("speed_up", 1), 0, SimulatedLives::profile, context.clock());
    }
}
