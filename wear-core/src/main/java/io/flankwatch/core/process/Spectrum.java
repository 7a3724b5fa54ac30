package io.flankwatch.core.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The amplitudes in a short run of samples, through a Hann window, with their straight trend taken out. */
final class Spectrum {
    /** A Hann window spreads a tone over this many times the run's own resolution, to each side. */
    private static final double LOBE = 2;

    record Tone(double hertz, double amplitude) {}

    private final double[] samples;
    private final double periodSeconds;
    private final double[] amplitudes;
    private final double binHertz;

    /** Keeps and changes the samples. The weights are the {@link #hann} window of their length. */
    Spectrum(double[] samples, double[] weights, double periodSeconds) {
        this.samples = samples;
        this.periodSeconds = periodSeconds;
        detrend(samples);
        int size = 2 * Integer.highestOneBit(2 * samples.length - 1);
        double[][] complex = new double[2][size];
        for (int i = 0; i < samples.length; i++) {
            complex[0][i] = samples[i] * weights[i];
        }
        FastFourierTransformer.transformInPlace(complex, DftNormalization.STANDARD, TransformType.FORWARD);
        amplitudes = new double[size / 2];
        Arrays.setAll(
                amplitudes,
                k -> 4 * Math.sqrt(complex[0][k] * complex[0][k] + complex[1][k] * complex[1][k]) / samples.length);
        binHertz = 1 / (size * periodSeconds);
    }

    private static void detrend(double[] samples) {
        double middle = (samples.length - 1) / 2.0;
        double mean = 0;
        double products = 0;
        double squares = 0;
        for (int i = 0; i < samples.length; i++) {
            mean += samples[i] / samples.length;
            products += (i - middle) * samples[i];
            squares += (i - middle) * (i - middle);
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] -= mean + (i - middle) * products / squares;
        }
    }

    static double[] hann(int length) {
        double[] weights = new double[length];
        Arrays.setAll(weights, i -> hann(i, length));
        return weights;
    }

    private static double hann(int i, int length) {
        return 0.5 - 0.5 * Math.cos(2 * Math.PI * (i + 0.5) / length);
    }

    double lobeHertz() {
        return LOBE / (samples.length * periodSeconds);
    }

    /** The peaks above this amplitude, largest first, each placed by a parabola through its logarithms. */
    List<Tone> tones(double smallest) {
        List<Tone> tones = new ArrayList<>();
        for (int k = 1; k < amplitudes.length - 1; k++) {
            if (amplitudes[k] > smallest && amplitudes[k] > amplitudes[k - 1] && amplitudes[k] >= amplitudes[k + 1]) {
                double left = Math.log(amplitudes[k - 1] / amplitudes[k]);
                double right = Math.log(amplitudes[k + 1] / amplitudes[k]);
                double shift = (left - right) / (2 * (left + right));
                if (Double.isFinite(shift)) {
                    tones.add(new Tone((k + shift) * binHertz, amplitudes[k] * Math.exp((right - left) * shift / 4)));
                }
            }
        }
        tones.sort(Comparator.comparingDouble(Tone::amplitude).reversed());
        return tones;
    }

    /** The largest amplitude within so many hertz. */
    double near(double hertz, double widthHertz) {
        double largest = 0;
        for (int k = bin(hertz - widthHertz); k < bin(hertz + widthHertz + binHertz); k++) {
            largest = Math.max(largest, amplitudes[k]);
        }
        return largest;
    }

    /** In proportion to the variance in a band, without the lobes of these tones. */
    double power(double fromHertz, double toHertz, List<Tone> leftOut) {
        double sum = 0;
        for (int k = bin(fromHertz); k < bin(toHertz); k++) {
            boolean counts = true;
            for (Tone tone : leftOut) {
                counts &= Math.abs(k * binHertz - tone.hertz()) > lobeHertz();
            }
            sum += counts ? amplitudes[k] * amplitudes[k] : 0;
        }
        return sum;
    }

    /** The amplitude at one frequency in the newest third of the samples alone. */
    double lately(double hertz) {
        int length = samples.length / 3;
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < length; i++) {
            double value = samples[samples.length - length + i] * hann(i, length);
            real += value * Math.cos(2 * Math.PI * hertz * i * periodSeconds);
            imaginary += value * Math.sin(2 * Math.PI * hertz * i * periodSeconds);
        }
        return 4 * Math.hypot(real, imaginary) / length;
    }

    private int bin(double hertz) {
        return (int) Math.max(0, Math.min(amplitudes.length, Math.round(hertz / binHertz)));
    }
}
