/** A simulated lathe. Its wear and forces follow a published model; nothing here was measured on a machine. */
package io.flankwatch.simulator;
