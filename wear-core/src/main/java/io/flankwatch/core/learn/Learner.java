package io.flankwatch.core.learn;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Channels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Learns a profile in three stages: growth from the measurements, each channel's laws, and then their noise. The other methods then learn their constants. */
public final class Learner {

    /** The time of learning grows with the square of the number of lives, and more add little. */
    public static final int MOST_LIVES = 60;

    /** A filter's state grows with the square of its channels, and with more than these it would pass 64 KB. */
    public static final int MOST_CHANNELS = 8;

    private Learner() {}

    /**
     * Learns from the lives that have measurements.
     *
     * @param lives oldest first; only the last {@link #MOST_LIVES} are used
     * @throws BadInputException if they do not hold enough to learn from
     */
    public static Profile learn(List<RecordedLife> lives) {
        return learn(lives, Profile.BLANK);
    }

    /** The same, keeping another profile's method, policy, and the constants that the lives cannot teach. */
    public static Profile learn(List<RecordedLife> lives, Profile like) {
        List<Timeline> measured = lives.stream()
                .filter(life -> !life.measurements().isEmpty())
                .map(Timeline::thinned)
                .toList();
        List<Timeline> timelines = measured.subList(Math.max(0, measured.size() - MOST_LIVES), measured.size());
        // A recording with no readings can still teach a method how its sensor behaves.
        List<List<WornStretch>> worn = new ArrayList<>();
        lives.stream()
                .filter(life -> life.measurements().isEmpty())
                .forEach(life -> worn.add(life.stretches().stream()
                        .map(stretch -> new WornStretch(stretch, stretch.cuttingSeconds(), Double.NaN))
                        .toList()));
        if (timelines.stream()
                .noneMatch(life ->
                        life.cuttingSeconds() > 0 && life.stretches().findAny().isPresent())) {
            Profile taught = withMethods(like, like, worn);
            if (taught.equals(like)) {
                throw new BadInputException(
                        "no life has a wear measurement after some cutting; "
                                + "check that each folder has a wear.csv on the clock of its signals, and that those hold cuts");
            }
            return taught;
        }
        Profile growthOnly = new GrowthFit(timelines, Coverage.envelope(timelines)).learn();
        List<double[]> wear = timelines.stream()
                .map(life -> FilterRun.smoothedWear(growthOnly, life))
                .toList();
        List<ChannelFit.Result> laws = timelines.stream()
                .flatMap(Timeline::stretches)
                .flatMap(stretch -> stretch.levels().keySet().stream())
                .distinct()
                .filter(Channels::isSignal)
                .sorted()
                .flatMap(name -> ChannelFit.learn(name, growthOnly, timelines, wear).stream())
                .sorted(Comparator.comparingDouble(Learner::response).reversed())
                .limit(MOST_CHANNELS)
                .sorted(Comparator.comparing(law -> law.channel().name()))
                .toList();
        Profile fused = IntervalFit.calibrate(
                laws.isEmpty() ? growthOnly : new NoiseFit(growthOnly, laws, timelines).learn(), timelines);
        for (int i = 0; i < timelines.size(); i++) {
            worn.add(timelines.get(i).worn(wear.get(i)));
        }
        return withMethods(fused.withUse(like.method(), like.policy()), like, worn);
    }

    private static Profile withMethods(Profile profile, Profile like, List<List<WornStretch>> lives) {
        Map<String, Constants> methods = new HashMap<>();
        Methods.names()
                .forEach(name -> methods.put(name, Methods.named(name).learn(profile, like.constants(name), lives)));
        methods.values().removeIf(Constants.NONE::equals);
        return profile.withMethods(methods);
    }

    /** The share by which a channel rises for each millimetre of wear. */
    private static double response(ChannelFit.Result law) {
        return law.channel().gain().typical() / law.channel().sharp().typical();
    }
}
