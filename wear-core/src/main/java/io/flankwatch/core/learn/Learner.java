package io.flankwatch.core.learn;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.profile.Profile;
import java.util.Comparator;
import java.util.List;

/** Learns a profile in three stages: growth from the measurements, each channel's laws, and then their noise. */
public final class Learner {

    /** The time of learning grows with the square of the number of lives, and more add little. */
    public static final int MOST_LIVES = 60;

    /** A filter's state grows with the square of its channels, and with more than these it would pass 64 KB. */
    public static final int MOST_CHANNELS = 10;

    private Learner() {}

    /**
     * Learns from the lives that have measurements.
     *
     * @param lives oldest first; only the last {@link #MOST_LIVES} are used
     * @throws BadInputException if they do not hold enough to learn from
     */
    public static Profile learn(List<RecordedLife> lives) {
        List<Timeline> measured = lives.stream()
                .filter(life -> !life.measurements().isEmpty())
                .map(Timeline::thinned)
                .toList();
        List<Timeline> timelines = measured.subList(Math.max(0, measured.size() - MOST_LIVES), measured.size());
        if (timelines.stream()
                .noneMatch(life ->
                        life.cuttingSeconds() > 0 && life.stretches().findAny().isPresent())) {
            throw new BadInputException("no life has a wear measurement after some cutting; "
                    + "check that the recordings hold cuts, and that wear.csv is on the same clock");
        }
        Profile growthOnly = new GrowthFit(timelines, Coverage.envelope(timelines)).learn();
        List<double[]> wear = timelines.stream()
                .map(life -> FilterRun.smoothedWear(growthOnly, life))
                .toList();
        List<ChannelFit.Result> laws = timelines.stream()
                .flatMap(Timeline::stretches)
                .flatMap(stretch -> stretch.levels().keySet().stream())
                .distinct()
                .sorted()
                .flatMap(name -> ChannelFit.learn(name, growthOnly, timelines, wear).stream())
                .sorted(Comparator.comparingDouble(Learner::response).reversed())
                .limit(MOST_CHANNELS)
                .sorted(Comparator.comparing(law -> law.channel().name()))
                .toList();
        return IntervalFit.calibrate(
                laws.isEmpty() ? growthOnly : new NoiseFit(growthOnly, laws, timelines).learn(), timelines);
    }

    /** The share by which a channel rises for each millimetre of wear. */
    private static double response(ChannelFit.Result law) {
        return law.channel().gain().typical() / law.channel().sharp().typical();
    }
}
