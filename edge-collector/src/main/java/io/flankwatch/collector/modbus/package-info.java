/** Modbus TCP, for current transducers, amplifiers and PLCs. */
package io.flankwatch.collector.modbus;
