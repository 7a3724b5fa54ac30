package io.flankwatch.core.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class GaussianTest {
    @Test
    void sparseStepsEqualTheTextbookFilter() {
        Random random = new Random(2);
        int size = 9;
        Gaussian fast = new Gaussian(size);
        SimpleMatrix x = new SimpleMatrix(size, 1);
        SimpleMatrix p = SimpleMatrix.identity(size);
        IntStream.range(0, size).forEach(i -> fast.widen(i, 1));
        for (int step = 0; step < 2000; step++) {
            int[] columns = random.ints(0, size).distinct().limit(3).toArray();
            double[] entries = random.doubles(3, -0.6, 0.6).toArray();
            SimpleMatrix h = new SimpleMatrix(1, size);
            IntStream.range(0, 3).forEach(k -> h.set(columns[k], entries[k]));

            int row = random.nextInt(size);
            SimpleMatrix f = SimpleMatrix.identity(size);
            f.insertIntoThis(row, 0, h);
            p = f.mult(p).mult(f.transpose());
            p.set(row, row, p.get(row, row) + 0.3);
            fast.mix(row, columns, entries);
            fast.widen(row, 0.3);

            double innovation = random.nextGaussian();
            SimpleMatrix gain =
                    p.mult(h.transpose()).divide(h.mult(p).mult(h.transpose()).get(0) + 0.1);
            SimpleMatrix joseph = SimpleMatrix.identity(size).minus(gain.mult(h));
            x = x.plus(gain.scale(innovation));
            p = joseph.mult(p)
                    .mult(joseph.transpose())
                    .plus(gain.mult(gain.transpose()).scale(0.1));
            fast.correct(innovation, fast.project(columns, entries) + 0.1);
        }
        for (int i = 0; i < size; i++) {
            assertThat(fast.mean(i)).isCloseTo(x.get(i), within(1e-9));
            for (int j = 0; j < size; j++) {
                assertThat(fast.covariance(i, j))
                        .isCloseTo(p.get(i, j), within(1e-12))
                        .isEqualTo(fast.covariance(j, i));
            }
        }
    }
}
