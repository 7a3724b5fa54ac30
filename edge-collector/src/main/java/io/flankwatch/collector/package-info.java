/** One per lathe: turns raw samples into frames, and sends them to Kafka in numbered reports. */
package io.flankwatch.collector;
