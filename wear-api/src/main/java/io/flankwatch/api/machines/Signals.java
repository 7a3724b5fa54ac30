package io.flankwatch.api.machines;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.events.v1.CutConditions;
import io.flankwatch.events.v1.FrameBatch;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Each machine's latest frames. They are held in memory only, and packed, since most are never looked at. */
@Component
class Signals {
    /** Two minutes. */
    private static final int FRAMES_KEPT = 240;
    /** Caps a machine whose batches are far larger than a collector's. */
    private static final int BYTES_KEPT = 80_000;

    private static final long ALL_BYTES = 64L << 20;

    record LiveFrame(
            Instant time,
            String station,
            Phase phase,
            @Nullable Double speedMMin,
            @Nullable Double feedMmRev,
            @Nullable Double depthMm,
            String material,
            @Nullable Double partCount,
            List<LiveLevel> levels) {}

    record LiveLevel(
            String channel,

            @Schema(description = "Above idle, in the channel's unit") @Nullable
            Double value,

            Quality quality) {}

    private record Packed(String station, int frames, ByteString batch) {}

    private record Recent(List<Packed> batches, int bytes) {
        Recent plus(Packed newest) {
            Deque<Packed> kept = new ArrayDeque<>(List.of(newest));
            int frames = newest.frames();
            int size = newest.batch().size();
            for (int i = batches.size() - 1; i >= 0 && frames < FRAMES_KEPT && size < BYTES_KEPT; i--) {
                kept.addFirst(batches.get(i));
                frames += batches.get(i).frames();
                size += batches.get(i).batch().size();
            }
            return new Recent(List.copyOf(kept), size);
        }
    }

    private final Cache<String, Recent> byMachine = Caffeine.newBuilder()
            .maximumWeight(ALL_BYTES)
            .weigher((String machine, Recent recent) -> recent.bytes())
            .build();

    void take(MachineReport report) {
        if (report.getFrames().getFramesCount() > 0) {
            Packed batch = new Packed(
                    report.getStation(),
                    report.getFrames().getFramesCount(),
                    report.getFrames().toByteString());
            byMachine
                    .asMap()
                    .compute(
                            report.getMachine(),
                            (machine, recent) -> requireNonNullElse(recent, new Recent(List.of(), 0))
                                    .plus(batch));
        }
    }

    /** Oldest first. */
    List<LiveFrame> of(String machine) {
        Recent recent = byMachine.getIfPresent(machine);
        List<LiveFrame> frames = recent == null
                ? List.of()
                : recent.batches().stream().flatMap(Signals::unpack).toList();
        return frames.subList(Math.max(0, frames.size() - FRAMES_KEPT), frames.size());
    }

    private static Stream<LiveFrame> unpack(Packed packed) {
        try {
            FrameBatch batch = FrameBatch.parseFrom(packed.batch());
            return batch.getFramesList().stream().map(frame -> view(packed.station(), batch.getChannelsList(), frame));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a batch that was packed here cannot be read", e);
        }
    }

    private static LiveFrame view(String station, List<String> channels, SignalFrame frame) {
        CutConditions cut = frame.getConditions();
        int levels = Math.min(channels.size(), Math.min(frame.getLevelsCount(), frame.getQualitiesCount()));
        return new LiveFrame(
                Instant.ofEpochMilli(frame.getTimeMs()),
                station,
                Enums.of(frame.getPhase(), "CUT_PHASE_", Phase.TRANSIENT),
                known(cut.hasSpeedMMin(), cut.getSpeedMMin()),
                known(cut.hasFeedMmRev(), cut.getFeedMmRev()),
                known(cut.hasDepthMm(), cut.getDepthMm()),
                cut.getMaterial(),
                known(frame.hasPartCount(), frame.getPartCount()),
                IntStream.range(0, levels)
                        .mapToObj(c -> new LiveLevel(
                                channels.get(c),
                                known(true, frame.getLevels(c)),
                                Enums.of(frame.getQualities(c), "LEVEL_QUALITY_", Quality.MISSING)))
                        .toList());
    }

    private static @Nullable Double known(boolean present, double value) {
        return present && Double.isFinite(value) ? value : null;
    }
}
