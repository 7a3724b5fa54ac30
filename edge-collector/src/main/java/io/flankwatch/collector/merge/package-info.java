/** Runs the drivers, and merges what they give on one clock. */
package io.flankwatch.collector.merge;
