/** Runs the process supervisor on a lathe's raw samples, reports what it finds, and drives the outputs. */
package io.flankwatch.collector.supervision;
