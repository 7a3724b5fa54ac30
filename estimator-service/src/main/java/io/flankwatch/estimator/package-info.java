/** The Kafka Streams topology that holds every tool's estimator. */
package io.flankwatch.estimator;
