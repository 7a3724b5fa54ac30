package io.flankwatch.core.signal;

/** A channel's mean, or its RMS if it alternates, less the idle level. NaN if the samples were absurd or missing. */
public record Level(String channel, double value, Quality quality) {}
