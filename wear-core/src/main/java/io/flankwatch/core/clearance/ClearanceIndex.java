package io.flankwatch.core.clearance;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.index.IndexValue;
import io.flankwatch.core.index.LevelIndex;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import java.util.stream.Stream;

/** A weighted sum of the feed and radial forces, over what a unit of pressure and wear would add to it. */
final class ClearanceIndex implements WearIndex {
    private static final String FEED = "force_feed_n";
    private static final String RADIAL = "force_radial_n";

    /** The share by which each component is taken to be off by itself, until the levels show their scatter. */
    private static final double USUAL_NOISE = 0.005;

    /** The sine of the angle between the wear's force and the crater's plane below which nothing is left. */
    private static final double LEAST_SIGNAL = 0.015;

    private static final double WEAK_SIGNAL = 0.05;

    private final Profile profile;
    private final Constants constants;
    private final LevelIndex level = new LevelIndex();
    private boolean weak;

    ClearanceIndex(Profile profile, Constants constants) {
        this.profile = profile;
        this.constants = constants;
    }

    @Override
    public String lacks(Stretch stretch) {
        Conditions cut = stretch.conditions();
        return Stream.of(FEED, RADIAL)
                .filter(channel -> !(stretch.level(channel) > 0))
                .findFirst()
                .orElse(cut.feedMmRev() >= 1e-3 && cut.depthMm() >= 1e-3 ? "" : "feed and depth");
    }

    @Override
    public String add(Stretch stretch, double toolSeconds) {
        Conditions cut = stretch.conditions();
        Engagement edge = Engagement.of(
                constants.get(ClearanceMethod.NOSE_RADIUS),
                Math.toRadians(constants.get(ClearanceMethod.LEAD_ANGLE)),
                constants.get(ClearanceMethod.NOSE_WEAR),
                cut.feedMmRev(),
                cut.depthMm());
        Engagement.Vector weights = constants.get(ClearanceMethod.CANCEL_CRATER) > 0
                ? edge.craterFreeWeights()
                : edge.wearArea().unit();
        double response = weights.dot(edge.wearArea());
        double signal = Math.abs(response) / edge.wearArea().length();
        if (!(signal >= LEAST_SIGNAL)) {
            return "The wear's force lies along the chip flow: cancelling crater wear cancels it too.";
        }
        weak = signal < WEAK_SIGNAL;
        Engagement.Vector force = new Engagement.Vector(stretch.level(FEED), stretch.level(RADIAL));
        double sigma = USUAL_NOISE
                * Math.hypot(weights.feed() * force.feed(), weights.radial() * force.radial())
                / Math.abs(response);
        if (!isAbsolute()) {
            return level.addRelative(weights.dot(force) / response, sigma, stretch);
        }
        Engagement.Vector sharp = new Engagement.Vector(sharp(FEED, cut), sharp(RADIAL, cut));
        level.addAbsolute((weights.dot(force) - weights.dot(sharp)) / response, sigma, stretch);
        return "";
    }

    private double sharp(String channel, Conditions cut) {
        return profile.channel(channel)
                .orElseThrow()
                .sharp()
                .at(profile.envelope().locate(cut));
    }

    @Override
    public IndexValue value() {
        return level.value(weak ? "The wear's force lies nearly along the chip flow: little signal is left." : "");
    }

    /** A learnt profile knows the sharp forces. */
    @Override
    public boolean isAbsolute() {
        return profile.channel(FEED).isPresent() && profile.channel(RADIAL).isPresent();
    }

    /** The sign of the sum rests on the ratio of nose to flank wear, which is seldom known. */
    @Override
    public boolean mayFall() {
        return true;
    }

    @Override
    public void save(StateWriter out) {
        level.save(out.putFlag(weak));
    }

    @Override
    public void restore(StateReader in) {
        weak = in.getFlag();
        level.restore(in);
    }
}
