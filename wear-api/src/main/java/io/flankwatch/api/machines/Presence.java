package io.flankwatch.api.machines;

import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether what is known of a machine is live. */
public record Presence(
        Activity activity,

        @Schema(description = "When its signals were last known to be live") @Nullable
        Instant liveAt,

        @Schema(description = "What is wrong with its collector or a source, in words; empty if nothing is")
        String trouble) {

    /** Six heartbeats. */
    private static final Duration SILENCE = Duration.ofSeconds(30);
    /** A collector that sends no heartbeat may have nothing to say between cuts. */
    private static final Duration SILENCE_WITHOUT_HEARTBEAT = Duration.ofMinutes(5);
    /** Covers the air between two cuts. */
    private static final Duration CUTTING = Duration.ofSeconds(30);

    public enum Activity {
        CUTTING,
        IDLE,
        /** Its collector, or every source of it, has stopped reporting. */
        SILENT,
        NEVER_SEEN
    }

    static Presence of(@Nullable Instant seenAt, @Nullable Heartbeat beat, @Nullable Instant lastCutAt, Instant now) {
        Instant heardAt = seenAt == null ? lastCutAt : seenAt;
        if (heardAt == null) {
            return new Presence(Activity.NEVER_SEEN, null, "");
        }
        if (heardAt.plus(beat == null ? SILENCE_WITHOUT_HEARTBEAT : SILENCE).isBefore(now)) {
            return new Presence(Activity.SILENT, heardAt, "The collector does not report");
        }
        List<SourceHealth> failing = beat == null
                ? List.of()
                : beat.getSourcesList().stream()
                        .filter(source -> source.getState() != SourceState.SOURCE_STATE_CONNECTED)
                        .toList();
        String trouble = Stream.concat(
                        failing.stream().map(Presence::complaint), beat == null ? Stream.empty() : deadOutputs(beat))
                .collect(Collectors.joining(". "));
        if (beat != null && !failing.isEmpty() && failing.size() == beat.getSourcesCount()) {
            // An age by the collector's own clock holds however that clock is set.
            Instant liveAt = failing.stream()
                    .filter(SourceHealth::hasLastValueMs)
                    .map(source -> heardAt.minusMillis(Math.max(0, beat.getTimeMs() - source.getLastValueMs())))
                    .max(Comparator.naturalOrder())
                    .orElse(lastCutAt);
            return new Presence(Activity.SILENT, liveAt, trouble);
        }
        boolean cutting = lastCutAt != null && lastCutAt.plus(CUTTING).isAfter(now);
        return new Presence(cutting ? Activity.CUTTING : Activity.IDLE, heardAt, trouble);
    }

    private static Stream<String> deadOutputs(Heartbeat beat) {
        return beat.getOutputsList().stream()
                .filter(output -> output.getState() != SourceState.SOURCE_STATE_CONNECTED)
                .map(output -> "The " + output.getName() + " output cannot be written");
    }

    private static String complaint(SourceHealth source) {
        return "The source " + source.getName()
                + switch (source.getState()) {
                    case SOURCE_STATE_CONNECTING -> " cannot be reached";
                    case SOURCE_STATE_ENDED -> " has ended";
                    default -> " sends nothing";
                };
    }
}
