package io.flankwatch.api.ingest;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/** An event, and the record that it came in. */
record Arrival<M>(ConsumerRecord<String, byte[]> record, M event) {}
