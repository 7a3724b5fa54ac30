package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.signal.Channels;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column that Flankwatch knows.
 *
 * @param name its canonical name
 * @param factor turns its numbers into the canonical unit
 */
public record Column(String name, int index, double factor) {

    private static final Pattern BRACKETED = Pattern.compile("(.*?)[\\[(]([^\\[(]*)[\\])]\\s*");
    private static final Pattern CHANNEL =
            Pattern.compile("(force|current|power|load)(_[a-z0-9_]{1,56})?|" + Channels.FEED_SPEED);

    private record Known(String name, Quantity quantity, List<String> spellings) {
        Known(String name, Quantity quantity, String... spellings) {
            this(name, quantity, List.of(spellings));
        }
    }

    /** Fx, Fy and Fz keep their axes: which of them is the cutting force depends on the mounting. */
    private static final List<Known> KNOWN = List.of(
            new Known("time_s", Quantity.TIME, "time", "t", "timestamp", "datetime", "date_time", "measured_at"),
            new Known("cutting_time_s", Quantity.TIME, "cutting_time"),
            new Known("cut_duration_s", Quantity.TIME, "cut_duration"),
            new Known("speed_m_min", Quantity.SPEED, "speed", "cutting_speed", "vc"),
            new Known("feed_mm_rev", Quantity.FEED, "feed", "feed_rate", "fn"),
            new Known("depth_mm", Quantity.LENGTH, "depth", "depth_of_cut", "ap", "doc"),
            new Known("material", Quantity.TEXT, "material"),
            new Known("date", Quantity.TEXT, "date", "day"),
            new Known("machine", Quantity.TEXT, "machine", "lathe", "machine_id"),
            new Known("station", Quantity.TEXT, "station", "turret_position", "t_number"),
            new Known("tool", Quantity.TEXT, "tool", "tool_id", "tool_no", "tool_number"),
            new Known("part_count", Quantity.TEXT, "part_count"),
            new Known("wear_mm", Quantity.LENGTH, "wear", "flank_wear", "vb"),
            new Known("sigma_mm", Quantity.LENGTH, "sigma"),
            new Known("force_cutting_n", Quantity.FORCE, "force_cutting", "cutting_force", "fc"),
            new Known("force_feed_n", Quantity.FORCE, "force_feed", "feed_force", "ff"),
            new Known("force_radial_n", Quantity.FORCE, "force_radial", "radial_force", "passive_force", "fr", "fp"),
            new Known("force_x_n", Quantity.FORCE, "force_x", "fx"),
            new Known("force_y_n", Quantity.FORCE, "force_y", "fy"),
            new Known("force_z_n", Quantity.FORCE, "force_z", "fz"));

    public boolean isChannel() {
        return CHANNEL.matcher(name).matches();
    }

    /**
     * @param unitBelow the cell under the heading if the table has a row of units, or else empty
     * @throws BadInputException if the column is known and its unit is not
     */
    static Optional<Column> of(String heading, String unitBelow, int index) {
        Matcher bracketed = BRACKETED.matcher(heading.length() > 200 ? "" : heading);
        String name = plain(bracketed.matches() ? bracketed.group(1) : heading);
        String unit = plain(bracketed.matches() ? bracketed.group(2) : unitBelow);
        for (Known known : KNOWN) {
            for (String spelling : known.spellings()) {
                String suffix = name.startsWith(spelling + "_") ? name.substring(spelling.length() + 1) : "";
                boolean suffixIsUnit = !suffix.isEmpty()
                        && known.quantity() != Quantity.TEXT
                        && (known.quantity().factor(suffix).isPresent() || suffix.matches("(mm|in)_min"));
                if (name.equals(spelling) || suffixIsUnit) {
                    return Optional.of(new Column(known.name(), index, factor(heading, known, suffix, unit)));
                }
            }
        }
        return Optional.of(new Column(name, index, 1)).filter(Column::isChannel);
    }

    private static double factor(String heading, Known known, String suffix, String unit) {
        Quantity quantity = known.quantity();
        String stated = unit.isEmpty() ? suffix : unit;
        String column = "column " + BadInputException.quote(heading);
        double factor = quantity.factor(stated)
                .orElseThrow(() -> new BadInputException(column + " has the unit "
                        + BadInputException.quote(stated.replace('_', '/')) + "; use one of " + quantity.units()));
        if (!suffix.isEmpty() && quantity.factor(suffix).orElse(Double.NaN) != factor) {
            throw new BadInputException(column + " has two units that differ");
        }
        return factor;
    }

    static boolean isUnit(String cell) {
        String unit = plain(cell);
        return !unit.isEmpty()
                && Stream.of(Quantity.values())
                        .anyMatch(quantity -> quantity != Quantity.TEXT
                                && quantity.factor(unit).isPresent());
    }

    /** Lower-case words joined by underscores. Both µ signs become u. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replace('\u03BC', 'u')
                .replaceAll("[\\p{M}\\p{Cf}]", "")
                .replaceAll("(?<=[a-z]{2})(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
    }
}
