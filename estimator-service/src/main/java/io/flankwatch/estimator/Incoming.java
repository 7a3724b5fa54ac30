package io.flankwatch.estimator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Level;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Quality;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.CutConditions;
import io.flankwatch.events.v1.CutPhase;
import io.flankwatch.events.v1.FrameBatch;
import io.flankwatch.events.v1.LevelQuality;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.WearMeasured;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks events and turns them into the values of the mathematics. A mistake is an IllegalArgumentException. */
final class Incoming {
    /** Keeps the update that answers a batch within Kafka's usual limit for a record. */
    private static final int MOST_FRAMES = 500;

    /** The signals, and the feed drive's speed and frequency. */
    private static final int MOST_LEVELS = Profile.MOST_CHANNELS + 2;

    private static final int LONGEST_TEXT = 64;

    private Incoming() {}

    static List<Frame> frames(FrameBatch batch) {
        if (batch.getFramesCount() > MOST_FRAMES || batch.getChannelsCount() > MOST_LEVELS) {
            throw new IllegalArgumentException(
                    "a batch may hold up to " + MOST_FRAMES + " frames of up to " + MOST_LEVELS + " channels");
        }
        batch.getChannelsList().forEach(channel -> text("a channel's name", channel));
        List<Frame> frames = new ArrayList<>(batch.getFramesCount());
        batch.getFramesList().forEach(frame -> frames.add(frame(frame, batch.getChannelsList())));
        return frames;
    }

    private static Frame frame(SignalFrame frame, List<String> channels) {
        if (frame.getLevelsCount() != channels.size() || frame.getQualitiesCount() != channels.size()) {
            throw new IllegalArgumentException(
                    "a frame must have a level and a quality for each of the " + channels.size() + " channels");
        }
        List<Level> levels = new ArrayList<>(channels.size());
        for (int c = 0; c < channels.size(); c++) {
            double level = frame.getLevels(c);
            levels.add(new Level(
                    channels.get(c), level, Math.abs(level) > 1e30 ? Quality.ABSURD : quality(frame.getQualities(c))));
        }
        CutConditions cut = frame.getConditions();
        return new Frame(
                Fields.requireTime(frame.getTimeMs()),
                within("duration_s", true, frame.getDurationS(), 1e7),
                phase(frame.getPhase()),
                new Conditions(
                        within("speed_m_min", cut.hasSpeedMMin(), cut.getSpeedMMin(), 10_001),
                        within("feed_mm_rev", cut.hasFeedMmRev(), cut.getFeedMmRev(), 21),
                        within("depth_mm", cut.hasDepthMm(), cut.getDepthMm(), 101),
                        text("material", cut.getMaterial())),
                within("cutting_time_s", frame.hasCuttingTimeS(), frame.getCuttingTimeS(), 1e9),
                Fields.orNaN(frame.hasPartCount(), frame.getPartCount()),
                levels,
                frame.getEndsCut());
    }

    private static Phase phase(CutPhase phase) {
        return switch (phase) {
            case CUT_PHASE_AIR -> Phase.AIR;
            case CUT_PHASE_TRANSIENT -> Phase.TRANSIENT;
            case CUT_PHASE_STEADY -> Phase.STEADY;
            default -> throw new IllegalArgumentException("a frame has no phase that this release knows");
        };
    }

    /** The estimator uses a level or does not, so one reason for not doing so stands for all. */
    private static Quality quality(LevelQuality quality) {
        return quality == LevelQuality.LEVEL_QUALITY_GOOD ? Quality.GOOD : Quality.MISSING;
    }

    static Measurement measurement(WearMeasured measured) {
        return new Measurement(
                Fields.requireUuid("a measurement's id", measured.getId()),
                Fields.requireTime(measured.getTimeMs()),
                measured.getWearMm(),
                Fields.orNaN(measured.hasSigmaMm(), measured.getSigmaMm()),
                Fields.orNaN(measured.hasCuttingTimeS(), measured.getCuttingTimeS()));
    }

    static Setup setup(ToolSettings settings, @Nullable Profile profile) {
        Setup usual = Setup.of(profile);
        return new Setup(
                usual.method(),
                profile,
                usual.policy()
                        .with(
                                settings.hasLimitMm() ? settings.getLimitMm() : null,
                                settings.hasRisk() ? settings.getRisk() : null,
                                settings.hasPartS() ? settings.getPartS() : null),
                Fields.orNaN(settings.hasInitialWearMm(), settings.getInitialWearMm()),
                settings.getUsed(),
                Double.NaN);
    }

    private static double within(String name, boolean present, double value, double most) {
        if (present && !(value >= 0 && value <= most)) {
            throw new IllegalArgumentException(name + " is out of range: " + value);
        }
        return Fields.orNaN(present, value);
    }

    static String text(String what, String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new IllegalArgumentException(what + " may have up to " + LONGEST_TEXT + " characters");
        }
        return text;
    }
}
