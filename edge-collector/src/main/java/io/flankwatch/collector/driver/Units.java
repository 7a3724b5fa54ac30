package io.flankwatch.collector.driver;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.signal.Channels;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units that an input may come in, as people, MTConnect and OPC UA write them. */
public final class Units {
    private static final Map<String, Double> MM_PER_MINUTE = Map.of(
            "mm/min",
            1.0,
            "mm/s",
            60.0,
            "m/min",
            1000.0,
            "m/s",
            60_000.0,
            "in/min",
            25.4,
            "ipm",
            25.4,
            "in/s",
            25.4 * 60,
            "ft/min",
            304.8,
            "sfm",
            304.8,
            "ft/s",
            304.8 * 60);
    private static final Map<String, Double> MM_PER_REVOLUTION =
            Map.of("mm/rev", 1.0, "um/rev", 0.001, "in/rev", 25.4, "ipr", 25.4);
    private static final Map<String, Double> RPM = Map.of(
            "rpm",
            1.0,
            "rev/min",
            1.0,
            "1/min",
            1.0,
            "rev/s",
            60.0,
            "deg/s",
            1 / 6.0,
            "deg/min",
            1 / 360.0,
            "rad/s",
            30 / Math.PI);
    private static final Map<String, Double> MM = Map.of("mm", 1.0, "um", 0.001, "m", 1000.0, "in", 25.4);
    private static final Map<String, Double> NEWTONS =
            Map.of("n", 1.0, "dan", 10.0, "kn", 1000.0, "lbf", 4.4482216152605);
    private static final Map<String, Double> SECONDS = Map.of("s", 1.0, "ms", 0.001, "min", 60.0, "h", 3600.0);
    private static final Map<String, String> WORDS = Map.ofEntries(
            Map.entry("millimeter", "mm"),
            Map.entry("meter", "m"),
            Map.entry("inch", "in"),
            Map.entry("foot", "ft"),
            Map.entry("second", "s"),
            Map.entry("sec", "s"),
            Map.entry("minute", "min"),
            Map.entry("hour", "h"),
            Map.entry("revolution", "rev"),
            Map.entry("r", "rev"),
            Map.entry("u", "rev"),
            Map.entry("min⁻¹", "1/min"),
            Map.entry("°", "deg"),
            Map.entry("degree", "deg"),
            Map.entry("radian", "rad"),
            Map.entry("newton", "n"),
            Map.entry("µm", "um"));

    private Units() {}

    /** The unit that the input's name states; empty if any will do. */
    public static String of(String input) {
        return switch (input) {
            case Inputs.FEED_PER_MINUTE, Channels.FEED_SPEED -> "mm/min";
            case Inputs.SPEED -> "m/min";
            case Inputs.FEED_PER_REVOLUTION -> "mm/rev";
            case Inputs.DEPTH, Inputs.DIAMETER -> "mm";
            case Inputs.CUTTING_TIME, Inputs.CUT_DURATION -> "s";
            case Inputs.FEED_OVERRIDE, Inputs.SPINDLE_OVERRIDE -> "%";
            default -> Inputs.isSpindle(input) ? "rpm" : input.startsWith("force_") && input.endsWith("_n") ? "N" : "";
        };
    }

    /** From this unit to the input's own. One of another kind is an IllegalArgumentException. */
    public static double factor(String input, String unit) {
        String own = of(input).toLowerCase(Locale.ROOT);
        Map<String, Double> kind = Stream.of(MM_PER_MINUTE, MM_PER_REVOLUTION, RPM, MM, NEWTONS, SECONDS)
                .filter(table -> table.containsKey(own))
                .findFirst()
                .orElse(null);
        if (kind == null || unit.isEmpty()) {
            return 1;
        }
        Double factor = kind.get(Stream.of(unit.toLowerCase(Locale.ROOT).split("/", -1))
                .map(word -> WORDS.getOrDefault(word.strip(), word.strip()))
                .collect(Collectors.joining("/")));
        if (factor == null) {
            throw new IllegalArgumentException("unit " + BadInputException.quote(unit) + " does not fit " + input
                    + ", which takes " + String.join(", ", new TreeSet<>(kind.keySet())));
        }
        return factor / requireNonNull(kind.get(own));
    }
}
