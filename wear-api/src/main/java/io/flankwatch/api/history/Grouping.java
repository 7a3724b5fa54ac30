package io.flankwatch.api.history;

/** What retired lives are summed up by. */
public enum Grouping {
    TOOL_TYPE,
    MACHINE,
    BOTH
}
