package io.flankwatch.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NamesTest {
    private static final Pattern RULE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._-]*(?<! )");

    @Test
    void namesOfAnyScriptFollowTheRule() {
        Random random = new Random(1);
        int valid = 0;
        for (int trial = 0; trial < 200_000; trial++) {
            StringBuilder name = new StringBuilder();
            for (int left = random.nextInt(4); left > 0; left--) {
                name.appendCodePoint(random.nextInt(random.nextBoolean() ? 0x80 : 0x20000));
            }
            boolean expected = RULE.matcher(name).matches();
            assertThat(Names.isValid(name.toString())).as("%s", name).isEqualTo(expected);
            valid += expected ? 1 : 0;
        }
        assertThat(valid).isGreaterThan(10_000);
        assertThat(Names.isValid("a".repeat(64))).isTrue();
        assertThat(Names.isValid("a".repeat(65))).isFalse();
    }
}
