package io.flankwatch.collector.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a log's tool numbers by a pattern alone, to check the collector's against. */
public final class ToolCalls {
    private final List<String> all = new ArrayList<>();
    private final List<String> held = new ArrayList<>();

    /** The pattern's groups are a time and a tool number. */
    public ToolCalls(String log, String pattern) {
        List<MatchResult> calls =
                Pattern.compile(pattern).matcher(log).results().toList();
        for (int i = 0; i < calls.size(); i++) {
            String tool = calls.get(i).group(2);
            if (tool.matches("[1-9]\\d*")) {
                addChange(all, tool);
                if (i + 1 < calls.size()
                        && Duration.between(time(calls.get(i)), time(calls.get(i + 1)))
                                        .toMillis()
                                > 2500) {
                    addChange(held, tool);
                }
            }
        }
    }

    public static ToolCalls inShdr(Path log, String key) throws IOException {
        return new ToolCalls(Files.readString(log), "(?m)^([^|\n]+)(?:\\|.*)?\\|" + key + "\\|([^|\r\n]*)");
    }

    private static Instant time(MatchResult call) {
        return Instant.parse(call.group(1));
    }

    private static void addChange(List<String> tools, String tool) {
        if (tools.isEmpty() || !tools.get(tools.size() - 1).equals(tool)) {
            tools.add(tool);
        }
    }

    public boolean areAmong(List<String> found) {
        int next = 0;
        for (String tool : found) {
            next += next < held.size() && held.get(next).equals(tool) ? 1 : 0;
        }
        return next == held.size();
    }

    /** Every tool that stayed in place was found, in order, and none that the log does not name. */
    public void areThese(List<String> found) {
        assertThat(held).hasSizeGreaterThan(10);
        assertThat(found).containsSubsequence(held);
        assertThat(all).containsSubsequence(found);
    }
}
