package io.flankwatch.collector.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.flankwatch.core.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Damages valid input in seeded ways. A parser may refuse it in a user's words, but may not hang or crash. */
public final class Mutations {
    private static final List<String> WORDS = List.of(
            "",
            "-1",
            "0",
            "NaN",
            "1e999",
            "1e-999",
            "99999999999999999999",
            "2147483648",
            "|",
            "\"",
            "'",
            "\n",
            "\r",
            "\0",
            "<",
            "&",
            "[",
            "{",
            "}",
            ":",
            "*",
            "@",
            "null",
            "\\",
            "\377");

    private Mutations() {}

    public interface Parser {
        void read(byte[] bytes) throws IOException;
    }

    /** The valid input itself must pass. */
    public static void survive(byte[] valid, int rounds, Parser parser) throws IOException {
        parser.read(valid);
        assertTimeoutPreemptively(Duration.ofMinutes(2), () -> {
            for (int seed = 0; seed < rounds; seed++) {
                byte[] damaged = damage(valid, new Random(seed * 0x9E3779B97F4A7C15L));
                try {
                    parser.read(damaged);
                } catch (BadInputException | IOException refusal) {
                    assertThat(refusal.getMessage())
                            .as("seed %d", seed)
                            .isNotBlank()
                            .doesNotContain("Exception");
                } catch (RuntimeException crash) {
                    throw new AssertionError("seed " + seed + ": " + new String(damaged, UTF_8), crash);
                }
            }
        });
    }

    private static byte[] damage(byte[] valid, Random random) {
        StringBuilder text = new StringBuilder(new String(valid, ISO_8859_1));
        for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 4 : 60));
            String word = WORDS.get(random.nextInt(WORDS.size()));
            switch (random.nextInt(7)) {
                case 0 -> text.setCharAt(from, (char) (text.charAt(from) ^ (1 << random.nextInt(8))));
                case 1 -> text.delete(from, to);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 3 -> text.setLength(from);
                case 4 -> text.insert(from, word);
                default -> {
                    Matcher token = Pattern.compile("(?<![\\w.])[\\w.]+").matcher(text.toString());
                    if (token.find(from)) {
                        text.replace(token.start(), token.end(), word);
                    }
                }
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
