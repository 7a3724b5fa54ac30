package io.flankwatch.core.power;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.index.IndexValue;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fused distance. The new tool's parameters come from a learnt profile, or else from this edge's first cuts. */
final class PowerIndex implements WearIndex {
    /** The exponents of a profile are known to about this, and those of an edge with none not at all. */
    private static final double KNOWN_SIGMA = 0.03;

    private static final double UNKNOWN_SIGMA = 2;

    /** The laws count as identified when conditions have come this many times that were predicted well. */
    private static final int SETTLING_STRETCHES = 12;

    private static final double IDENTIFIED_SIGMA = 0.05;
    private static final double VARIED = 0.05;

    private final Profile profile;
    private final List<Drive> drives;
    private Conditions first = Conditions.UNKNOWN;
    private double seconds;
    private int stretches;
    private boolean settled;

    /** For speed, feed and depth: the furthest that they have been from the first, as a logarithm. */
    private final double[] spread = new double[3];

    private final class Drive {
        final String word;
        final PowerLaw law;
        final double[] sharp = new double[4];

        /** Empty until a channel has been seen. */
        String channel;

        Drive(String word, String chosen) {
            this.word = word;
            List<String> learnt = profile.channels().stream().map(Channel::name).toList();
            channel = chosen.isEmpty() ? pick(word, learnt) : chosen;
            law = new PowerLaw(learnt.contains(channel) ? KNOWN_SIGMA : UNKNOWN_SIGMA);
        }

        /** A power that has fallen is no wear, so the distance takes the sign of the change in a₁. */
        double distance() {
            double[] now = law.parameters();
            return channel.isEmpty() ? Double.NaN : Math.copySign(PowerLaw.distance(now, sharp), now[0] - sharp[0]);
        }
    }

    PowerIndex(Profile profile, String spindleChannel) {
        this.profile = profile;
        drives = List.of(new Drive("spindle", spindleChannel), new Drive("feed", ""));
    }

    /** A current or a load stands in for a power, to which it is nearly proportional. */
    private static String pick(String drive, Collection<String> channels) {
        return Stream.of("power_", "load_", "current_")
                .flatMap(kind -> channels.stream().filter(name -> name.startsWith(kind + drive)))
                .findFirst()
                .orElse("");
    }

    private Stream<Drive> inUse() {
        return drives.stream().filter(drive -> !drive.channel.isEmpty());
    }

    @Override
    public boolean isAbsolute() {
        return inUse().findAny().isPresent()
                && inUse().allMatch(drive -> profile.channel(drive.channel).isPresent());
    }

    @Override
    public String lacks(Stretch stretch) {
        List<String> present = stretch.levels().keySet().stream()
                .filter(channel -> stretch.level(channel) > 0)
                .toList();
        if (inUse().findAny().isEmpty()) {
            return drives.stream().allMatch(drive -> pick(drive.word, present).isEmpty())
                    ? "power_spindle or power_feed"
                    : "";
        }
        return inUse().map(drive -> drive.channel)
                .filter(channel -> !present.contains(channel))
                .findFirst()
                .orElse("");
    }

    @Override
    public String add(Stretch stretch, double toolSeconds) {
        Conditions cut = stretch.conditions();
        if (stretches == 0) {
            first = cut;
            if (inUse().findAny().isEmpty()) {
                List<String> present = stretch.levels().keySet().stream()
                        .filter(channel -> stretch.level(channel) > 0)
                        .toList();
                drives.forEach(drive -> drive.channel = pick(drive.word, present));
            }
        }
        Envelope.Point fromFirst = Envelope.around(first).locate(cut);
        double[] offsets = {fromFirst.speed(), fromFirst.feed(), fromFirst.depth()};
        Arrays.setAll(spread, i -> Math.max(spread[i], Math.abs(offsets[i])));
        if (isAbsolute()
                ? profile.envelope().isForeign(cut.material())
                : !cut.material().equals(first.material())) {
            return "The power laws were not found for this material.";
        }
        Envelope.Point at = isAbsolute() ? profile.envelope().locate(cut) : fromFirst;
        double minutes = (toolSeconds - seconds) / 60;
        inUse().forEach(drive -> {
            double sharp = isAbsolute()
                    ? profile.channel(drive.channel).orElseThrow().sharp().at(at)
                    : 1;
            drive.law.add(at, Math.log(stretch.level(drive.channel) / sharp), minutes);
        });
        seconds = toolSeconds;
        stretches = Math.min(stretches + 1, SETTLING_STRETCHES);
        if (!isAbsolute() && !settled && stretches == SETTLING_STRETCHES && hasVaried() && identified()) {
            settled = true;
            inUse().forEach(drive -> {
                double[] now = drive.law.parameters();
                Arrays.setAll(drive.sharp, i -> now[i]);
            });
        }
        return settled && !identified()
                ? "A condition has changed for the first time: the power laws do not cover it."
                : "";
    }

    private boolean hasVaried() {
        return DoubleStream.of(spread).anyMatch(reach -> reach > VARIED);
    }

    private boolean identified() {
        return inUse().allMatch(drive -> IntStream.range(0, 3)
                .allMatch(i -> spread[i] <= VARIED || drive.law.variance(i + 1) < IDENTIFIED_SIGMA * IDENTIFIED_SIGMA));
    }

    @Override
    public IndexValue value() {
        if (stretches == 0 || (!isAbsolute() && !settled)) {
            return IndexValue.none(
                    hasVaried()
                            ? "This method waits for enough different conditions to find the power laws."
                            : "The conditions are constant: this method cannot find the power laws.");
        }
        double variance =
                inUse().mapToDouble(drive -> drive.law.variance(0)).max().orElse(0);
        return new IndexValue(
                PowerLaw.fused(drives.get(0).distance(), drives.get(1).distance()),
                variance,
                0,
                true,
                hasVaried()
                        ? ""
                        : "The conditions are constant: only the level of the profile's power laws can be followed.");
    }

    @Override
    public void save(StateWriter out) {
        out.putConditions(first)
                .putDouble(seconds)
                .putCount(stretches)
                .putFlag(settled)
                .putDoubles(spread);
        drives.forEach(drive -> drive.law.save(out.putText(drive.channel).putDoubles(drive.sharp)));
    }

    @Override
    public void restore(StateReader in) {
        first = in.getConditions();
        seconds = in.getDouble();
        stretches = in.getCount();
        settled = in.getFlag();
        in.fill(spread);
        for (Drive drive : drives) {
            drive.channel = in.getText();
            in.fill(drive.sharp);
            drive.law.restore(in);
        }
    }
}
