package io.flankwatch.core.process;

import io.flankwatch.core.chatter.Remedies;
import io.flankwatch.core.process.Spectrum.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a tone that holds or grows, stands alone in the spectrum, and is no harmonic of the spindle or the mains.
 * Standing alone is Bailey's variance ratio (eq. 6.15 in Landers, Ulsoy and Furness), with the bands set by the tone.
 */
final class ChatterDetector {
    private static final double WINDOW_SECONDS = 0.125;
    private static final double HOP_SECONDS = 0.02;
    private static final int FEWEST_SAMPLES = 40;
    /** Once chatter is reported there is no hurry, and windows that overlap by half miss nothing. */
    private static final int HOPS_IN_CHATTER = 3;

    private static final int LOOKS_TO_END = 8;
    /** Enough to follow a known tone: merging samples down to this takes under 2% off its amplitude. */
    private static final int SAMPLES_A_WAVE = 10;

    /** The amplitude, as a share of the channel's mean, from which a tone counts. */
    private static final double SHARE = 0.075;
    /** A look gives no evidence at the first of these shares, and a whole unit at the second. */
    private static final double IDLE_SHARE = 0.05;

    private static final double STRONG_SHARE = 0.115;
    private static final double EVIDENCE_NEEDED = 4;
    /** In a look that finds nothing. On a slow spindle, young chatter comes as one burst in each revolution. */
    private static final double EVIDENCE_LOST = 0.2;
    /** Interference is not this strong. */
    private static final double STRONGEST_HUM_SHARE = 0.25;
    /** A small component is judged as if it carried this share of the whole force. */
    private static final double SMALLEST_COMPONENT = 0.25;

    private static final double HIGHEST_VARIANCE_RATIO = 0.5;
    private static final double LOWEST_PURITY = 0.55;
    /** The modes of one structure that chatter together lie within this share of each other. */
    private static final double BAND_SHARE = 0.08;

    private static final double GROWN = 2;
    private static final double SWELLING = 1.06;
    private static final double LOWEST_HERTZ = 35;
    /** Below this, runout of a spindle whose speed is not known could be the cause. */
    private static final double LOWEST_HERTZ_WITHOUT_RPM = 70;

    private static final double[] MAINS_HERTZ = {50, 60};
    private static final int HIGHEST_MAINS_HARMONIC = 7;

    private final Trace trace;
    private final AirLevel air;
    private final int window;
    private final double[] weights;
    private final int hop;
    private final List<double[]> inAir = new ArrayList<>();
    private final List<double[]> atFirst = new ArrayList<>();

    /** The look that began the evidence, or that raised the alarm. */
    private Found first = new Found(0, new Tone(0, 0), 0);

    private double firstSeconds;
    private double evidence;
    private int samples;
    private int quietLooks;
    private boolean chattering;

    private record Found(int channel, Tone tone, double share) {}

    ChatterDetector(Trace trace, AirLevel air) {
        this.trace = trace;
        this.air = air;
        window = trace.samplesIn(WINDOW_SECONDS);
        weights = Spectrum.hann(window);
        hop = trace.samplesIn(HOP_SECONDS);
    }

    boolean chattering() {
        return chattering;
    }

    /** Keeps what the channels held in air, up to {@code ago}. */
    void cutBegins(int ago) {
        atFirst.clear();
        if (air.seen() && trace.size() >= ago + window) {
            keep(inAir, ago);
        }
    }

    void reset() {
        evidence = 0;
        chattering = false;
    }

    private void keep(List<double[]> place, int ago) {
        place.clear();
        for (int c = 0; c < trace.channels(); c++) {
            place.add(trace.copy(c, ago, window));
        }
    }

    /** Takes the trace's newest sample. */
    @Nullable
    Alarm next(double spindleRpm, boolean interrupted) {
        if (window < FEWEST_SAMPLES
                || trace.size() < window
                || ++samples < (chattering ? HOPS_IN_CHATTER * hop : hop)) {
            return null;
        }
        samples = 0;
        if (atFirst.isEmpty()) {
            keep(atFirst, 0);
        }
        if (chattering) {
            quietLooks = goesOn() ? 0 : quietLooks + 1;
            chattering = quietLooks < LOOKS_TO_END;
            return null;
        }
        Found found = strongest(spindleRpm / 60, interrupted);
        if (found == null) {
            evidence = Math.max(0, evidence - EVIDENCE_LOST);
            return null;
        }
        if (!persists(found)) {
            return null;
        }
        first = found;
        evidence = 0;
        chattering = true;
        quietLooks = 0;
        double hertz = found.tone().hertz();
        return new Alarm(
                Alarm.Kind.CHATTER,
                trace.time(0),
                firstSeconds,
                trace.name(found.channel()),
                found.share(),
                hertz,
                spindleRpm,
                Remedies.pocketRpm(hertz, spindleRpm));
    }

    /** The ringing after a blow dies away, and a resonance that noise excites comes and goes. Chatter stays. */
    private boolean persists(Found found) {
        Tone tone = found.tone();
        if (evidence == 0
                || Math.abs(first.tone().hertz() - tone.hertz()) > BAND_SHARE * tone.hertz()
                || tone.amplitude() < 0.9 * first.tone().amplitude()) {
            first = found;
            firstSeconds = trace.time(window / 2);
            evidence = 0;
        }
        evidence += Math.min(1, (found.share() - IDLE_SHARE) / (STRONG_SHARE - IDLE_SHARE));
        return evidence >= EVIDENCE_NEEDED;
    }

    /** Chatter in full swing is no clean tone, so anything strong near its frequency keeps it going. */
    private boolean goesOn() {
        double hertz = first.tone().hertz();
        double smallest = 0.7 * SHARE * mean(first.channel(), air.load(trace, 0, window));
        int merged = (int) Math.max(1, 1 / (SAMPLES_A_WAVE * hertz * trace.periodSeconds()));
        double[] thinned = new double[window / merged];
        Arrays.setAll(thinned, i -> trace.mean(first.channel(), (thinned.length - 1 - i) * merged, merged));
        Spectrum now = new Spectrum(thinned, Spectrum.hann(thinned.length), merged * periodSeconds());
        return now.near(hertz, 2 * BAND_SHARE * hertz) > smallest;
    }

    private static double mean(int channel, double[] load) {
        return Math.max(Math.abs(load[channel]), SMALLEST_COMPONENT * Cut.size(load));
    }

    private @Nullable Found strongest(double spindleHertz, boolean interrupted) {
        double[] load = air.load(trace, 0, window);
        Found strongest = null;
        for (int c = 0; c < load.length; c++) {
            double mean = mean(c, load);
            double smallest = SHARE * mean;
            // A tone of amplitude A has the variance A²/2, so a quiet cut needs no transform.
            if (trace.variance(c, 0, window) < 0.4 * smallest * smallest
                    || trace.resolutionSeconds(c) > 1.5 * trace.periodSeconds()) {
                continue;
            }
            Tone tone = selfExcited(c, smallest, spindleHertz);
            if (tone != null
                    && !(interrupted && tone.amplitude() < ofEdges(tone.hertz()) * mean)
                    && (strongest == null || tone.amplitude() > strongest.tone().amplitude())) {
                strongest = new Found(c, tone, tone.amplitude() / mean);
            }
        }
        return strongest;
    }

    /** The most that the two edges of a slot, each a jump of twice the mean, can leave at a frequency in one window. */
    private static double ofEdges(double hertz) {
        return 8 / (Math.PI * hertz * WINDOW_SECONDS);
    }

    private @Nullable Tone selfExcited(int channel, double smallest, double spindleHertz) {
        Spectrum now = spectrum(trace.copy(channel, 0, window));
        List<Tone> forced = new ArrayList<>();
        Tone free = null;
        for (Tone tone : now.tones(smallest / 3)) {
            if (isHarmonic(tone.hertz(), spindleHertz) || (isMains(tone.hertz(), 2) && !swells(channel, tone))) {
                forced.add(tone);
            } else if (free == null && tone.amplitude() > smallest && tone.hertz() > lowestHertz(spindleHertz)) {
                if (grew(channel, tone, inAir)
                        && !(tone.amplitude() < smallest * STRONGEST_HUM_SHARE / SHARE && isHum(channel, tone))) {
                    free = tone;
                } else {
                    forced.add(tone);
                }
            }
        }
        if (free == null) {
            return null;
        }
        boolean periodic = !(spindleHertz > 0) && hasOvertones(now, free) && !grew(channel, free, atFirst);
        return standsAlone(now, free, forced) && now.lately(free.hertz()) > 0.6 * free.amplitude() && !periodic
                ? free
                : null;
    }

    private static double lowestHertz(double spindleHertz) {
        return spindleHertz > 0 ? LOWEST_HERTZ : LOWEST_HERTZ_WITHOUT_RPM;
    }

    /** Regeneration is nil at a harmonic, and strongest a quarter of the spacing below one. */
    private static boolean isHarmonic(double hertz, double spindleHertz) {
        return Math.abs(Math.IEEEremainder(hertz, spindleHertz))
                < Math.min(0.1 * spindleHertz, Math.max(1, 0.005 * hertz));
    }

    private static boolean isMains(double hertz, int harmonics) {
        return DoubleStream.of(MAINS_HERTZ)
                .anyMatch(mains -> hertz < (harmonics + 0.5) * mains
                        && Math.abs(Math.IEEEremainder(hertz, mains)) < Math.max(1, 0.005 * hertz));
    }

    /** Hum is steady or is switched on. It does not grow from window to window. */
    private boolean swells(int channel, Tone tone) {
        if (trace.size() < 3 * window || !grew(channel, tone, atFirst)) {
            return false;
        }
        double last = amplitude(trace.copy(channel, window, window), tone);
        double beforeLast = amplitude(trace.copy(channel, 2 * window, window), tone);
        return tone.amplitude() > SWELLING * last && last > SWELLING * beforeLast && beforeLast > last / 4;
    }

    /** A higher harmonic of the mains is hum if it came with the load. */
    private boolean isHum(int channel, Tone tone) {
        return isMains(tone.hertz(), HIGHEST_MAINS_HARMONIC) && !grew(channel, tone, atFirst);
    }

    private boolean grew(int channel, Tone tone, List<double[]> since) {
        return since.isEmpty()
                || tone.amplitude() > GROWN * amplitude(since.get(channel).clone(), tone);
    }

    private double amplitude(double[] values, Tone tone) {
        Spectrum then = spectrum(values);
        return then.near(tone.hertz(), then.lobeHertz() / 2);
    }

    /** Teeth or slots that pass give a row of overtones. Chatter begins as one tone. */
    private static boolean hasOvertones(Spectrum now, Tone tone) {
        double width = now.lobeHertz() / 4;
        return Math.max(now.near(2 * tone.hertz(), width), now.near(3 * tone.hertz(), width)) > 0.2 * tone.amplitude();
    }

    private static boolean standsAlone(Spectrum now, Tone tone, List<Tone> forced) {
        double hertz = tone.hertz();
        double width = Math.max(now.lobeHertz(), BAND_SHARE * hertz);
        List<Tone> apart = forced.stream()
                .filter(other -> Math.abs(other.hertz() - hertz) > now.lobeHertz())
                .toList();
        double low = now.power(0.3 * hertz, hertz - width, apart);
        double own = now.power(hertz - width, hertz + width, apart);
        double high = own + now.power(hertz + width, 1.7 * hertz, apart);
        return low / high < HIGHEST_VARIANCE_RATIO && own / (low + high) > LOWEST_PURITY;
    }

    private Spectrum spectrum(double[] values) {
        return new Spectrum(values, weights, periodSeconds());
    }

    private double periodSeconds() {
        return (trace.time(0) - trace.time(window - 1)) / (window - 1);
    }
}
