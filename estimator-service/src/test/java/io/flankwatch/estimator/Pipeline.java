package io.flankwatch.estimator;

import com.google.protobuf.MessageLite;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearEstimate;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Operation;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;

/** The topology on Kafka's test driver, with a reader that keeps each tool's history as the API does. */
final class Pipeline implements AutoCloseable {
    static final String MACHINE = "lathe";
    static final long START_MS = 1_800_000_000_000L;

    final MeterRegistry meters = new SimpleMeterRegistry();
    final Map<String, ToolUpdated> tools = new LinkedHashMap<>();
    private final Map<String, TreeMap<Long, WearEstimate>> histories = new HashMap<>();
    private final TopologyTestDriver driver;

    Pipeline(Path stateDir) {
        Properties settings = new Properties();
        settings.put("state.dir", stateDir.toString());
        driver = new TopologyTestDriver(WearTopology.build(meters), settings);
    }

    /** The frames of one simulated edge, for so many parts. */
    static List<Frame> frames(long seed, int parts) {
        List<Frame> frames = new ArrayList<>();
        Framer framer = new Framer(Lathe.CHANNELS, frames::add);
        Lathe lathe = new Lathe(seed, List.of(Operation.ROUGHING), 1);
        for (int part = 0; part < parts && lathe.wearMm(Operation.ROUGHING) < 0.3; part++) {
            lathe.makePart(new Lathe.Observer() {
                @Override
                public void sampled(Operation operation, Sample sample) {
                    framer.add(sample);
                }
            });
        }
        framer.finish();
        return frames;
    }

    void send(MachineReport report) {
        send(Topic.FRAMES, MACHINE, report.toByteArray());
    }

    void send(ToolCommand.Builder command) {
        send(
                Topic.COMMANDS,
                MACHINE,
                command.setMachine(MACHINE).setStation("1").build().toByteArray());
    }

    void send(Topic<?> topic, String key, byte[] value) {
        driver.createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
        for (ToolUpdated update : read(Topic.ESTIMATES)) {
            tools.put(update.getToolId(), update);
            TreeMap<Long, WearEstimate> history = histories.computeIfAbsent(update.getToolId(), id -> new TreeMap<>());
            if (update.hasReplacesFromMs()) {
                history.tailMap(update.getReplacesFromMs()).clear();
            }
            update.getEstimatesList().forEach(estimate -> history.put(estimate.getTimeMs(), estimate));
        }
    }

    <M extends MessageLite> List<M> read(Topic<M> topic) {
        return driver
                .createOutputTopic(topic.name(), new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(topic::parse)
                .toList();
    }

    List<WearEstimate> history(String toolId) {
        return List.copyOf(histories.get(toolId).values());
    }

    KeyValueStore<String, byte[]> store() {
        return driver.getKeyValueStore(WearTopology.STORE);
    }

    Map<String, byte[]> stored() {
        Map<String, byte[]> all = new TreeMap<>();
        try (var entries = store().all()) {
            entries.forEachRemaining(entry -> all.put(entry.key, entry.value));
        }
        return all;
    }

    @Override
    public void close() {
        driver.close();
    }
}
