package io.flankwatch.core.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TraceTest {
    @Test
    void theMomentsOfAnyRunAreThoseOfItsSamples() {
        Random random = new Random(1);
        Trace trace = new Trace(List.of("force_cutting_n"), 0.002);
        double[] all = new double[5 * trace.capacity()];
        for (int i = 0; i < all.length; i++) {
            all[i] = (i == 700 ? 1e8 : 5000) + random.nextGaussian();
            trace.add(i * 0.002, new double[] {all[i]});
            int samples = 1 + random.nextInt(trace.size());
            int ago = random.nextInt(trace.size() - samples + 1);
            int oldest = i - ago - samples + 1;
            double[] run = Arrays.copyOfRange(all, oldest, oldest + samples);
            double mean = DoubleStream.of(run).sum() / samples;
            double variance =
                    DoubleStream.of(run).map(value -> Math.pow(value - mean, 2)).sum() / Math.max(1, samples - 1);

            assertThat(trace.mean(0, ago, samples)).isCloseTo(mean, within(1e-6));
            assertThat(trace.variance(0, ago, samples)).isCloseTo(variance, within(1e-9 * (1 + variance)));
        }
    }
}
