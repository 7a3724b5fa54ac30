package io.flankwatch.core.feed;

import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.index.IndexMethod;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.stream.IntStream;

/** The index is the rise of the feed force for each mm of depth (equation 9); with no ANFIS, that of the cutting current. */
public final class FeedCurrentMethod extends IndexMethod {
    static final Constant SPEED_PER_HERTZ =
            new Constant("feed_speed_per_hz", 1, 1e-6, 1e6, "mm/min; 1 where the feed speed was not recorded");
    static final Constant PEAKS = new Constant(
            "anfis_peaks", Double.NaN, -1e15, 1e15, 2 * Anfis.SETS, "of cutting current and of feed speed");
    static final Constant RULES = new Constant("anfis_rules", Double.NaN, -1e15, 1e15, Anfis.RULE_NUMBERS, "");
    static final Constant FORCE_SCATTER =
            new Constant("force_scatter", 0.01, 0, 100, "of the ANFIS on what it was trained on");

    private static final int FEWEST_EXAMPLES = 10;
    private static final int MOST_EXAMPLES = 500;

    public FeedCurrentMethod() {
        super("feed-current", SPEED_PER_HERTZ, PEAKS, RULES, FORCE_SCATTER);
    }

    @Override
    protected WearIndex index(Profile profile, Constants given) {
        return new FeedForceIndex(given);
    }

    /** The feed force in N that a profile's constants make of a stretch's current; NaN if they cannot. */
    public static double force(Constants constants, Stretch stretch) {
        return new FeedForceIndex(constants).force(stretch);
    }

    @Override
    public Constants learn(Profile profile, Constants given, List<List<WornStretch>> lives) {
        List<Stretch> stretches =
                lives.stream().flatMap(List::stream).map(WornStretch::stretch).toList();
        return super.learn(profile, withAnfis(withSpeedPerHertz(given, stretches), stretches), lives);
    }

    /** Equation 7, by least squares through the origin. */
    private static Constants withSpeedPerHertz(Constants given, List<Stretch> stretches) {
        double products = 0;
        double squares = 0;
        for (Stretch stretch : stretches) {
            double hertz = stretch.level(Channels.FEED_FREQUENCY);
            if (hertz * stretch.level(Channels.FEED_SPEED) > 0) {
                products += hertz * stretch.level(Channels.FEED_SPEED);
                squares += hertz * hertz;
            }
        }
        return given.withNearest(SPEED_PER_HERTZ, products / squares);
    }

    private static Constants withAnfis(Constants given, List<Stretch> stretches) {
        FeedForceIndex inputs = new FeedForceIndex(given);
        List<Anfis.Example> all = stretches.stream()
                .map(stretch -> new Anfis.Example(
                        inputs.current(stretch), inputs.feedSpeed(stretch), stretch.level("force_feed_n")))
                .filter(one -> one.first() > 0 && one.second() > 0 && one.output() > 0)
                .toList();
        if (all.size() < FEWEST_EXAMPLES) {
            return given;
        }
        int count = Math.min(all.size(), MOST_EXAMPLES);
        Anfis anfis = Anfis.train(IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList());
        double squares = all.stream()
                .mapToDouble(one -> Math.pow(anfis.output(one.first(), one.second()) / one.output() - 1, 2))
                .sum();
        return given.with(PEAKS, anfis.peaks())
                .with(RULES, anfis.rules())
                .withNearest(FORCE_SCATTER, Math.sqrt(squares / all.size()));
    }
}
