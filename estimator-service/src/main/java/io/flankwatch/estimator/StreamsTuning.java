package io.flankwatch.estimator;

import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The settings of Kafka Streams that bear on speed, in one place so that a peer can be measured with the same. */
public final class StreamsTuning {
    private StreamsTuning() {}

    public static Properties properties() {
        Properties all = new Properties();
        all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        all.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 400);
        // Each thread has buffers of its own, and the heap is sized for two.
        all.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(2, Runtime.getRuntime().availableProcessors()));
        // A measurement may come in any order with the frames, so neither topic waits for the other.
        all.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        all.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        // A backlog is worked off a partition at a time. The longer each turn, the less often a tool's state is
        // written.
        all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG), 4 << 20);
        all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_BYTES_CONFIG), 8 << 20);
        all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.RECEIVE_BUFFER_CONFIG), -1);
        all.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        all.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 48 << 20);
        // The others take over from an instance that is gone for this long.
        all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 20_000);
        // Only closed segments are compacted, and a lost store is rebuilt from all that is not.
        all.put(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG), 32 << 20);
        return all;
    }
}
