package io.flankwatch.collector.merge;

/**
 * How far a source with a buffer of its own has been read.
 *
 * @param place in the driver's own words
 * @param offsetSeconds the collector's clock minus the source's, which dates what was buffered meanwhile; NaN if not known
 */
public record Bookmark(String place, double offsetSeconds) {}
