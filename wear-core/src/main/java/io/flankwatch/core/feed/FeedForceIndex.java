package io.flankwatch.core.feed;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.index.IndexValue;
import io.flankwatch.core.index.LevelIndex;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Follows the feed force that the ANFIS makes of the cutting current and the feed speed. */
final class FeedForceIndex implements WearIndex {
    /** How far beyond the range of its training the ANFIS is believed, as a share of that range. */
    private static final double REACH = 0.25;

    private final Constants constants;
    private final @Nullable Anfis anfis;
    private final LevelIndex level = new LevelIndex();
    private double signal = Double.NaN;

    FeedForceIndex(Constants constants) {
        this.constants = constants;
        anfis = constants.has(FeedCurrentMethod.PEAKS) && constants.has(FeedCurrentMethod.RULES)
                ? new Anfis(constants.list(FeedCurrentMethod.PEAKS), constants.list(FeedCurrentMethod.RULES))
                : null;
    }

    /** The current above that of air cutting at the same feed speed, which the signal path has taken off. */
    double current(Stretch stretch) {
        return stretch.level(constants.channelOr(stretch.levels().keySet().stream()
                .filter(Channels::isFeedCurrent)
                .findFirst()
                .orElse("")));
    }

    double feedSpeed(Stretch stretch) {
        double hertz = stretch.level(Channels.FEED_FREQUENCY);
        return hertz > 0
                ? constants.get(FeedCurrentMethod.SPEED_PER_HERTZ) * hertz
                : stretch.level(Channels.FEED_SPEED);
    }

    double force(Stretch stretch) {
        return anfis == null ? Double.NaN : anfis.output(current(stretch), feedSpeed(stretch));
    }

    @Override
    public String lacks(Stretch stretch) {
        if (!(current(stretch) > 0)) {
            return constants.channelOr("current_feed");
        }
        return anfis == null || feedSpeed(stretch) > 0 ? "" : "the current's frequency or " + Channels.FEED_SPEED;
    }

    @Override
    public String add(Stretch stretch, double toolSeconds) {
        signal = anfis == null ? current(stretch) : force(stretch);
        if (anfis != null && !(anfis.covers(current(stretch), feedSpeed(stretch), REACH) && signal > 0)) {
            return "The cut is lighter or heavier or at another feed speed than those that the ANFIS was trained on.";
        }
        double perDepth = signal
                / (stretch.conditions().depthMm() >= 1e-3 ? stretch.conditions().depthMm() : 1);
        return level.addRelative(
                perDepth, Math.min(constants.get(FeedCurrentMethod.FORCE_SCATTER), 0.1) * perDepth, stretch);
    }

    @Override
    public IndexValue value() {
        return level.value(
                anfis == null ? "No ANFIS has been learnt: the cutting current stands in for the force." : "");
    }

    @Override
    public double feature() {
        return signal;
    }

    @Override
    public void save(StateWriter out) {
        level.save(out.putDouble(signal));
    }

    @Override
    public void restore(StateReader in) {
        signal = in.getDouble();
        level.restore(in);
    }
}
