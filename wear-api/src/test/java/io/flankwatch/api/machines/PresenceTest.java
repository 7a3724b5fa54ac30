package io.flankwatch.api.machines;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.api.machines.Presence.Activity;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class PresenceTest {
    private static final Instant NOW = Instant.parse("2026-03-02T10:00:00Z");
    /** The collector's clock is an hour behind. */
    private static final long ITS_NOW_MS = NOW.minusSeconds(3600).toEpochMilli();

    private static Heartbeat beat(SourceState... states) {
        Heartbeat.Builder beat = Heartbeat.newBuilder().setTimeMs(ITS_NOW_MS);
        for (SourceState state : states) {
            beat.addSources(SourceHealth.newBuilder()
                    .setName("s" + beat.getSourcesCount())
                    .setState(state)
                    .setLastValueMs(ITS_NOW_MS - 600_000));
        }
        return beat.build();
    }

    @Test
    void aMachineThatReportsButDoesNotCutIsIdleAndNotSilent() {
        Heartbeat well = beat(SourceState.SOURCE_STATE_CONNECTED);
        assertThat(Presence.of(NOW, well, NOW.minusSeconds(5), NOW).activity()).isEqualTo(Activity.CUTTING);
        assertThat(Presence.of(NOW, well, NOW.minusSeconds(7200), NOW)).isEqualTo(new Presence(Activity.IDLE, NOW, ""));
        assertThat(Presence.of(null, null, null, NOW).activity()).isEqualTo(Activity.NEVER_SEEN);
    }

    @Test
    void aCollectorWithHeartbeatsIsMissedSoonerThanOneWithout() {
        Instant minuteAgo = NOW.minusSeconds(60);
        assertThat(Presence.of(minuteAgo, beat(), minuteAgo, NOW).activity()).isEqualTo(Activity.SILENT);
        assertThat(Presence.of(minuteAgo, null, minuteAgo, NOW).activity()).isEqualTo(Activity.IDLE);
        assertThat(Presence.of(null, null, NOW.minusSeconds(400), NOW).activity())
                .isEqualTo(Activity.SILENT);
    }

    @Test
    void oneLostSourceIsTroubleAndAllOfThemSilence() {
        assertThat(Presence.of(
                        NOW, beat(SourceState.SOURCE_STATE_CONNECTED, SourceState.SOURCE_STATE_SILENT), NOW, NOW))
                .isEqualTo(new Presence(Activity.CUTTING, NOW, "The source s1 sends nothing"));
        assertThat(Presence.of(NOW, beat(SourceState.SOURCE_STATE_CONNECTING), null, NOW))
                .isEqualTo(new Presence(Activity.SILENT, NOW.minusSeconds(600), "The source s0 cannot be reached"));
    }
}
