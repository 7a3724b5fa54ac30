package io.flankwatch.collector.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.events.v1.SourceState;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What every driver must do. A driver's test extends this, and brings a peer. */
@Execution(ExecutionMode.CONCURRENT)
public abstract class DriverContract {
    private static final double BEFORE = 40;
    private static final double AFTER = 55;

    @TempDir
    protected Path folder;

    private Peer peer;
    private Watched lathe;
    private double load = BEFORE;

    /** A new one for each test. */
    protected abstract Peer peer() throws Exception;

    private void start(String more) throws Exception {
        peer = peer == null ? peer() : peer;
        lathe = new Watched(folder, peer.section() + more).pulsing(() -> peer.report(load));
    }

    @AfterEach
    void stop() throws IOException {
        if (lathe != null) {
            lathe.close();
        }
        if (peer != null) {
            peer.close();
        }
    }

    @Test
    void itWaitsForASourceThatIsNotThereYet() throws Exception {
        peer = peer();
        peer.goAway();
        start("");
        lathe.until("a complaint", () -> !lathe.health().getDetail().isEmpty());
        assertThat(lathe.health().getState()).isNotEqualTo(SourceState.SOURCE_STATE_CONNECTED);
        assertThat(lathe.health().hasLastValueMs()).isFalse();
        assertThat(lathe.samples()).isEmpty();

        peer.comeBack();
        flows(BEFORE);
        nothingWasMadeUp();
    }

    @Test
    void itReconnects() throws Exception {
        start("");
        flows(BEFORE);
        peer.goAway();
        stops();
        peer.comeBack();
        flows(AFTER);
        nothingWasMadeUp();
    }

    @Test
    void silenceIsNoticedAndIsNotTakenForASteadyValue() throws Exception {
        start("  timeout_s: 1.5\n");
        flows(BEFORE);
        peer.fallSilent();
        stops();
        peer.speakAgain();
        flows(AFTER);
        nothingWasMadeUp();
    }

    @Test
    void aBadValueIsUnknownAndNotZero() throws Exception {
        start("");
        flows(BEFORE);
        load = Double.NaN;
        int earlier = lathe.frames().size();
        lathe.until(
                "a frame without the level",
                () -> lathe.frames().stream().skip(earlier).anyMatch(frame -> is(Quality.MISSING, frame)));
        assertThat(lathe.number("load_spindle")).isNaN();
        assertThat(lathe.health().getState()).isEqualTo(SourceState.SOURCE_STATE_CONNECTED);
        flows(AFTER);
        nothingWasMadeUp();
    }

    @Test
    void lostDataEndsTheCut() throws Exception {
        start("");
        flows(BEFORE);
        int earlier = lathe.frames().size();
        peer.loseData();
        lathe.until(
                "the end of the cut",
                () -> lathe.frames().stream().skip(earlier).anyMatch(Frame::endsCut));
        flows(AFTER);
        nothingWasMadeUp();
    }

    private void flows(double value) throws IOException, InterruptedException {
        load = value;
        lathe.until("a sample of " + value, () -> lathe.samples().stream().anyMatch(seen -> seen.value() == value));
        int earlier = lathe.frames().size();
        lathe.until(
                "a frame with the level",
                () -> lathe.frames().stream()
                                .skip(earlier)
                                .anyMatch(frame -> !is(Quality.MISSING, frame) && !frame.endsCut())
                        && lathe.health().getState() == SourceState.SOURCE_STATE_CONNECTED);
        assertThat(lathe.health().getLastValueMs()).isCloseTo(System.currentTimeMillis(), within(300_000L));
    }

    /** The heartbeat tells why, the cut has ended, and time stands still. */
    private void stops() throws IOException, InterruptedException {
        lathe.until("the loss to show", () -> lathe.health().getState() != SourceState.SOURCE_STATE_CONNECTED);
        assertThat(lathe.health().getDetail()).isNotEmpty();
        assertThat(lathe.number("load_spindle")).isNaN();
        assertThat(lathe.frames()).last().matches(Frame::endsCut);
        int samples = lathe.samples().size();
        long startNanos = System.nanoTime();
        lathe.until("a while to pass", () -> System.nanoTime() - startNanos > 400_000_000);
        assertThat(lathe.samples()).hasSize(samples);
    }

    /** Samples hold only what was reported, in its order, and are dated by the collector's clock. */
    private void nothingWasMadeUp() {
        assertThat(lathe.samples().stream()
                        .map(Watched.Seen::value)
                        .filter(value -> !value.isNaN())
                        .toList())
                .isSubsetOf(BEFORE, AFTER)
                .isSorted();
        assertThat(lathe.samples())
                .allSatisfy(seen ->
                        assertThat(seen.seconds()).isCloseTo(System.currentTimeMillis() / 1000.0, within(600.0)));
    }

    private static boolean is(Quality quality, Frame frame) {
        return frame.levels().get(0).quality() == quality;
    }
}
