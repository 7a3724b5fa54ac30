/** MQTT, with payloads in JSON or in Sparkplug B. */
package io.flankwatch.collector.mqtt;
