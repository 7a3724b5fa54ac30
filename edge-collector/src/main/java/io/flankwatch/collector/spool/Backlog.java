package io.flankwatch.collector.spool;

/** What waits for the broker, and how many reports have been given up. */
public record Backlog(long reports, long bytes, long limitBytes, long droppedReports) {}
