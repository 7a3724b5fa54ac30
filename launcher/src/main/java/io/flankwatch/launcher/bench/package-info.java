/** Measures what a plant of simulated lathes costs on this computer. */
package io.flankwatch.launcher.bench;
