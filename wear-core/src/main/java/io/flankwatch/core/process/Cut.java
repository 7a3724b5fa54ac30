package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The load of a cut as it was when it settled, and the pace at which a sound edge's load can change in it. */
final class Cut {
    /** Stands for a revolution where neither the rpm nor the entry shows a shorter one: 1200 rpm. */
    private static final double USUAL_REVOLUTION_SECONDS = 0.05;
    /** It takes this many samples in a revolution to tell a break from an exit. */
    private static final double SAMPLES_PER_REVOLUTION = 8;
    /** A motor that draws less than this share of what it did has been switched off. */
    private static final double SWITCHED_OFF = 0.05;
    /** A load below this share of the one that follows was only a touch. */
    private static final double TOUCH = 0.25;

    private final Trace trace;
    private final AirLevel air;
    private final double[] load;
    private final double[] weights;
    private final double entrySeconds;
    private final double entryLoad;
    private final boolean interrupted;
    private final double revolutionSeconds;

    /** Looks at the trace's last {@code samples}. {@code before} is the same cut as it last settled, if it has. */
    Cut(Trace trace, AirLevel air, double[] load, double spindleRpm, int samples, @Nullable Cut before) {
        this.trace = trace;
        this.air = air;
        this.load = load;
        weights = new double[load.length];
        weigh(channel -> true);
        Entry entry = Entry.of(this::share, samples, trace.periodSeconds());
        // A touch that came before the cut says nothing of its pace.
        if (before != null && (Double.isNaN(entry.seconds()) || before.entryLoad > TOUCH * size(load))) {
            entrySeconds = before.entrySeconds;
            entryLoad = before.entryLoad;
        } else {
            entrySeconds = entry.seconds();
            entryLoad = size(load);
        }
        interrupted = entry.interrupted();
        double turn = spindleRpm > 0 ? 60 / spindleRpm : USUAL_REVOLUTION_SECONDS;
        revolutionSeconds = entrySeconds < turn ? entrySeconds : turn;
        if (resolves()) {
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

    /** A sample's load along the direction of the settled load, as a share of it. */
    double share(int ago) {
        double share = 0;
        for (int c = 0; c < weights.length; c++) {
            share += weights[c] * (trace.value(c, ago) - air.zero(c));
        }
        return share;
    }

    /** The part of {@link #share} that this channel gave when the cut settled. */
    private double part(int channel) {
        return weights[channel] * load[channel];
    }

    /** The part of the load on channels that have been dead for so many samples, and were alive {@code before}. */
    double deadShare(int samples, int before) {
        double dead = 0;
        for (int c = 0; c < load.length; c++) {
            boolean off = !air.force()
                    && Math.abs(trace.mean(c, 0, samples)) < SWITCHED_OFF * Math.abs(trace.value(c, before));
            dead += off || (air.noisy(c) && trace.unchangedFor(c, samples)) ? part(c) : 0;
        }
        return dead;
    }

    String mainChannel() {
        int main = 0;
        for (int c = 1; c < load.length; c++) {
            main = part(c) > part(main) ? c : main;
        }
        return trace.name(main);
    }

    /** The shortest time in which the whole load may come or go with nothing wrong. */
    double revolutionSeconds() {
        return revolutionSeconds;
    }

    /** Whether the load has gone and come back in the trace's last samples. */
    boolean comesAndGoes(int samples) {
        return Entry.of(this::share, samples, trace.periodSeconds()).interrupted();
    }

    /** Whether it had done so by the time that it settled. */
    boolean interrupted() {
        return interrupted;
    }

    /** Whether any channel is fast enough to tell a break from an exit. */
    boolean resolves() {
        return IntStream.range(0, load.length).anyMatch(this::resolves);
    }

    boolean resolves(int channel) {
        return resolvedBy(trace.resolutionSeconds(channel));
    }

    boolean resolvedBy(double stepSeconds) {
        return SAMPLES_PER_REVOLUTION * stepSeconds <= revolutionSeconds;
    }
}
