package io.flankwatch.collector.driver;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a section of the configuration may need besides its own lines. */
public record Context(Path file, String machine, Findings findings, Clock clock) {
    private static final int LONGEST_SECRET = 10_000;

    /** A path, which counts from the configuration's folder. */
    public Path path(Settings in, String key) {
        return file.resolveSibling(in.text(key));
    }

    public @Nullable Path optionalPath(Settings in, String key) {
        return in.has(key) ? path(in, key) : null;
    }

    /** A secret given as {@code key}, as {@code key_env} (a variable's name) or as {@code key_file}; null if not at all. */
    public @Nullable String secret(Settings in, String key) {
        String variable = key + "_env";
        String inFile = key + "_file";
        if (Stream.of(key, variable, inFile).filter(in::has).count() > 1) {
            throw in.mistake(
                    in.has(key) ? key : variable, "set only one of " + key + ", " + variable + " and " + inFile);
        }
        if (in.has(variable)) {
            String value = System.getenv(in.text(variable));
            if (value == null) {
                throw in.mistake(
                        variable,
                        "the environment variable " + BadInputException.quote(in.text(variable)) + " is not set");
            }
            return value;
        }
        if (in.has(inFile)) {
            Path path = path(in, inFile);
            try {
                return TextFile.read(path, LONGEST_SECRET).lines().findFirst().orElse("");
            } catch (BadInputException e) {
                throw in.mistake(inFile, String.valueOf(e.getMessage()));
            }
        }
        return in.has(key) ? in.text(key) : null;
    }

    /** A number that must lie in a range. */
    public static double within(Settings in, String key, double otherwise, double least, double most) {
        double value = in.number(key, otherwise);
        if (in.has(key) && !(value >= least && value <= most)) {
            throw in.mistake(key, key + " must be from " + plain(least) + " to " + plain(most));
        }
        return value;
    }

    public static int wholeWithin(Settings in, String key, int otherwise, int least, int most) {
        within(in, key, otherwise, least, most);
        return in.whole(key, otherwise);
    }

    /** One of some words, of which the first is the default. */
    public static String choice(Settings in, String key, String... words) {
        String word = in.text(key, words[0]);
        return Stream.of(words)
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> in.mistake(
                        key,
                        key + " must be one of " + String.join(", ", words) + ", not "
                                + BadInputException.quote(word)));
    }

    /** A finite number as a person would write it. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
