package io.flankwatch.api.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
    @Test
    void itKeepsTheEndsThePeakAndTheDipWithinTheCount() {
        Random random = new Random(15);
        for (int round = 0; round < 500; round++) {
            double[] values = random.doubles(random.nextInt(1, 300)).toArray();
            int most = random.nextInt(1, 40);
            int[] picked = Thinning.indices(values, most);
            assertThat(picked).hasSizeLessThanOrEqualTo(most).isSorted().endsWith(values.length - 1);
            if (most >= 4) {
                assertThat(IntStream.of(picked).mapToDouble(i -> values[i]))
                        .contains(
                                values[0],
                                DoubleStream.of(values).max().orElseThrow(),
                                DoubleStream.of(values).min().orElseThrow());
            }
        }
    }
}
