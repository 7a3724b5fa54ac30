/** What a driver is, and what all drivers share: the names of inputs, units, and their part of the configuration. */
package io.flankwatch.collector.driver;
