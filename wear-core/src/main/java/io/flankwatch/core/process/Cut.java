package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The load of a cut as it was when it settled, and the pace at which a sound edge's load can change in it. */
final class Cut {
    /** Stands for a revolution where neither the rpm nor the entry shows a shorter one: 1200 rpm. */
    private static final double USUAL_REVOLUTION_SECONDS = 0.05;
    /** It takes this many samples in a revolution to tell a break from an exit. */
    private static final double SAMPLES_PER_REVOLUTION = 8;

    private final Trace trace;
    private final AirLevel air;
    private final double[] load;
    private final double[] weights;
    private final double entrySeconds;
    private final double revolutionSeconds;

    /** Looks for the entry in the trace; if it is not there, {@code knownEntrySeconds} holds, which may be NaN. */
    Cut(Trace trace, AirLevel air, double[] load, double spindleRpm, double knownEntrySeconds) {
        this.trace = trace;
        this.air = air;
        this.load = load;
        weights = new double[load.length];
        weigh(channel -> true);
        entrySeconds = Double.isNaN(knownEntrySeconds) ? measureEntry() : knownEntrySeconds;
        double turn = spindleRpm > 0 ? 60 / spindleRpm : USUAL_REVOLUTION_SECONDS;
        revolutionSeconds = entrySeconds < turn ? entrySeconds : turn;
        if (IntStream.range(0, load.length).anyMatch(this::resolves)) {
            weigh(this::resolves);
        }
    }

    static double size(double[] load) {
        double squares = 0;
        for (double component : load) {
            squares += component * component;
        }
        return Math.sqrt(squares);
    }

    private void weigh(IntPredicate counts) {
        Arrays.setAll(weights, c -> counts.test(c) ? load[c] : 0);
        double squares = Math.pow(size(weights), 2);
        Arrays.setAll(weights, c -> squares > 0 ? weights[c] / squares : 0);
    }

    /** Twice the time from 15% to 65% of the load, which is the length of a straight ramp. */
    private double measureEntry() {
        int high = 0;
        for (int ago = 0; ago < trace.size(); ago++) {
            double share = share(ago);
            if (share > 0.65) {
                high = ago;
            } else if (share < 0.15) {
                return 2 * (ago - high) * trace.periodSeconds();
            }
        }
        return Double.NaN;
    }

    /** A sample's load along the direction of the settled load, as a share of it. */
    double share(int ago) {
        double share = 0;
        for (int c = 0; c < weights.length; c++) {
            share += weights[c] * (trace.value(c, ago) - air.zero(c));
        }
        return share;
    }

    /** The part of {@link #share} that this channel gave when the cut settled. */
    double part(int channel) {
        return weights[channel] * load[channel];
    }

    String mainChannel() {
        int main = 0;
        for (int c = 1; c < load.length; c++) {
            main = part(c) > part(main) ? c : main;
        }
        return trace.name(main);
    }

    double entrySeconds() {
        return entrySeconds;
    }

    /** The shortest time in which the whole load may come or go with nothing wrong. */
    double revolutionSeconds() {
        return revolutionSeconds;
    }

    boolean resolves(int channel) {
        return SAMPLES_PER_REVOLUTION * trace.resolutionSeconds(channel) <= revolutionSeconds;
    }
}
