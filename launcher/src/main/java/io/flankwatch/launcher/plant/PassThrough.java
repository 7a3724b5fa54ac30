package io.flankwatch.launcher.plant;

import io.flankwatch.estimator.StreamsTuning;
import io.flankwatch.events.Topic;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The estimator's peer: it copies the frames to another topic, exactly once and with the same settings, and does nothing else. */
public final class PassThrough {
    public static final String NAME = "flankwatch-pass-through";

    private PassThrough() {}

    static KafkaStreams start(Map<String, String> settings) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(Topic.FRAMES.name(), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .to(NAME, Produced.with(Serdes.String(), Serdes.ByteArray()));
        Properties all = StreamsTuning.properties();
        all.put(StreamsConfig.APPLICATION_ID_CONFIG, NAME);
        all.putAll(settings);
        KafkaStreams streams = new KafkaStreams(builder.build(), all);
        streams.start();
        return streams;
    }
}
