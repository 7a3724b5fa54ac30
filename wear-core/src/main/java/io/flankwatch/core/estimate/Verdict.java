package io.flankwatch.core.estimate;

/** What became of a measurement. */
public enum Verdict {
    APPLIED,
    /** Too far from the estimate to believe alone. A second reading that agrees with it is applied. */
    DOUBTED,
    /** Kept, but it cannot move the estimate: it is older than the tool's kept history, or the method had nothing to set beside it. */
    UNUSED
}
