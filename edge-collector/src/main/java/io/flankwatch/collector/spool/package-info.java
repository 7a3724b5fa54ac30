/** The way from numbered reports to Kafka: a spool on disk, and a sender that outlasts the broker. */
package io.flankwatch.collector.spool;
