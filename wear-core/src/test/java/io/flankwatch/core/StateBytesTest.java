package io.flankwatch.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class StateBytesTest {
    @Test
    void everyValueReadsBackToTheLastBit() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            int count = random.nextInt(Integer.MAX_VALUE) >> random.nextInt(31);
            double number = Double.longBitsToDouble(random.nextLong());
            String text = "stål ✓".repeat(random.nextInt(100));
            StateReader in = new StateReader(
                    new StateWriter(1)
                            .putCount(count)
                            .putDouble(number)
                            .putText(text)
                            .toBytes(),
                    1);
            assertThat(in.getCount()).isEqualTo(count);
            assertThat(Double.doubleToLongBits(in.getDouble())).isEqualTo(Double.doubleToLongBits(number));
            assertThat(in.getText()).isEqualTo(text);
        }
    }

    @Test
    void stateOfALaterReleaseIsRefused() {
        assertThatThrownBy(() -> new StateReader(new StateWriter(2).toBytes(), 1))
                .isInstanceOf(LaterFormatException.class)
                .hasMessageContaining("format 2");
    }
}
