package io.flankwatch.estimator;

import io.flankwatch.events.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/** Frames and commands in; estimates, alerts, process updates and dead letters out. Values stay bytes until a processor reads them. */
public final class WearTopology {
    public static final String STORE = "tools";

    private static final String PROCESSOR = "events";

    private WearTopology() {}

    public static Topology build(MeterRegistry meters) {
        Topology topology = new Topology();
        Profiles profiles = new Profiles();
        source(topology, Topic.FRAMES);
        source(topology, Topic.COMMANDS);
        topology.addProcessor(
                PROCESSOR, () -> new EventProcessor(profiles, meters), Topic.FRAMES.name(), Topic.COMMANDS.name());
        topology.addStateStore(
                Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
                        .withCachingEnabled(),
                PROCESSOR);
        for (Topic<?> topic : List.of(Topic.ESTIMATES, Topic.ALERTS, Topic.PROCESS, Topic.DEAD_LETTERS)) {
            topology.addSink(
                    topic.name(),
                    topic.name(),
                    Serdes.String().serializer(),
                    Serdes.ByteArray().serializer(),
                    PROCESSOR);
        }
        return topology;
    }

    /** Events carry their own times, so a record's time stamp is not read, and a wrong one cannot stop the stream. */
    private static void source(Topology topology, Topic<?> topic) {
        topology.addSource(
                AutoOffsetReset.earliest(),
                topic.name(),
                new WallclockTimestampExtractor(),
                Serdes.String().deserializer(),
                Serdes.ByteArray().deserializer(),
                topic.name());
    }
}
