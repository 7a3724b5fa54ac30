package io.flankwatch.core.estimate;

/** What a person should do about an edge. */
public enum ToolState {
    /** There is no basis for millimetres yet. */
    UNCALIBRATED,
    OK,
    /** The edge is in the last part of its life: have the next one ready. */
    WARNING,
    /** The edge may pass its limit before the end of the next cut. */
    CHANGE,
    BROKEN
}
