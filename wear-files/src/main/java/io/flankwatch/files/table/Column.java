package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.signal.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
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

    private static final Pattern CHANNEL =
            Pattern.compile("(force|current|power|load)(_[a-z0-9_]{1,56})?|" + Channels.FEED_SPEED);

    private static final Pattern DRIVE =
            Pattern.compile("(spindle|feed|[xyz])(?:_axis|_motor)?_(current|power|load)(?:_[a-z]{1,7})?");
    private static final Set<String> VOLTS = Set.of("v", "volt", "volts");

    private record Known(String name, Quantity quantity, List<String> spellings) {
        Known(String name, Quantity quantity, String... spellings) {
            this(name, quantity, List.of(spellings));
        }
    }

    /** Fx, Fy and Fz keep their axes: which of them is the cutting force depends on the mounting. */
    private static final List<Known> KNOWN = List.of(
            new Known(
                    "time_s",
                    Quantity.TIME,
                    "time",
                    "t",
                    "timestamp",
                    "datetime",
                    "date_time",
                    "measured_at",
                    "x_value",
                    "elapsed",
                    "elapsed_time",
                    "time_stamp",
                    "seconds",
                    "zeit"),
            new Known("cutting_time_s", Quantity.TIME, "cutting_time"),
            new Known("cut_duration_s", Quantity.TIME, "cut_duration"),
            new Known("speed_m_min", Quantity.SPEED, "speed", "cutting_speed", "vc"),
            new Known("feed_mm_rev", Quantity.FEED, "feed", "feed_rate", "fn"),
            new Known("feed_mm_min", Quantity.FEED_SPEED, "feed", "feed_rate", "vf"),
            new Known("spindle_rpm", Quantity.ROTATION, "spindle", "spindle_speed", "speed", "rpm"),
            new Known("diameter_mm", Quantity.LENGTH, "diameter"),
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
            new Known("force_x_n", Quantity.FORCE, "force_x", "fx", "f_x", "x_force"),
            new Known("force_y_n", Quantity.FORCE, "force_y", "fy", "f_y", "y_force"),
            new Known("force_z_n", Quantity.FORCE, "force_z", "fz", "f_z", "z_force"));

    public boolean isChannel() {
        return CHANNEL.matcher(name).matches();
    }

    /** From a unit that stands in a cell to the canonical one; empty if it does not fit. */
    OptionalDouble factorOf(String unit) {
        if (unit.equals("%")) {
            return name.startsWith("load") ? OptionalDouble.of(1) : OptionalDouble.empty();
        }
        String plain = Heading.plain(unit);
        return KNOWN.stream()
                .filter(known -> known.name().equals(name) && known.quantity() != Quantity.TEXT && !plain.isEmpty())
                .flatMapToDouble(known -> known.quantity().factor(plain).stream())
                .findFirst();
    }

    static boolean statesSeconds(String heading) {
        Heading parts = Heading.of(heading);
        return isUnit(parts.unit()) || isUnit(parts.label()) || holdsUnit(parts.label());
    }

    /** A known column that a heading may mean, with the unit that its name ends in, if any. */
    private record Match(Known known, String suffix) {}

    /**
     * @param unitBelow the cell under the heading if the table has a row of units, or else empty
     * @throws BadInputException if the column is known and its unit is not
     */
    static Optional<Column> of(String heading, String unitBelow, int index) {
        Heading parts = Heading.of(heading);
        String name = Heading.plain(parts.label());
        String unit = Heading.plain(parts.unit().isEmpty() ? unitBelow : parts.unit());
        List<Match> matches = matches(name);
        if (matches.isEmpty()) {
            return otherChannel(name).map(channel -> new Column(channel, index, 1));
        }
        Match match = matches.stream()
                .filter(any -> any.known().quantity().factor(unit).isPresent())
                .findFirst()
                .orElse(matches.get(0));
        Known known = match.known();
        if (known.quantity() == Quantity.FORCE && match.suffix().isEmpty() && VOLTS.contains(unit)) {
            // An amplifier's output, in proportion to the force: a channel like any other, but not newtons.
            return Optional.of(new Column(known.name().replaceFirst("_n$", "_v"), index, 1));
        }
        boolean dateFormat = known.name().equals("time_s") && unit.matches("utc|local|.*(hh|yy).*");
        return Optional.of(
                new Column(known.name(), index, dateFormat ? 1 : factor(heading, known, match.suffix(), unit)));
    }

    /** The column that the user has named. A unit in brackets after that name counts first, and then the file's. */
    static Optional<Column> named(String meaning, String heading, String unitBelow, int index) {
        Heading given = Heading.of(meaning);
        Optional<Match> match = matches(Heading.plain(given.label())).stream().findFirst();
        String inHeading = Heading.of(heading).unit();
        String ownUnit = !inHeading.isEmpty()
                ? inHeading
                : matches(Heading.plain(heading)).stream()
                        .map(Match::suffix)
                        .filter(suffix -> !suffix.isEmpty())
                        .findFirst()
                        .orElse(unitBelow);
        if (match.isEmpty() || !given.unit().isEmpty() || !isUnit(ownUnit)) {
            return of(meaning, "", index);
        }
        Known known = match.get().known();
        boolean ours = match.get().suffix().isEmpty()
                || known.quantity().factor(match.get().suffix()).orElse(1) == 1;
        return ours ? of(known.spellings().get(0) + " [" + ownUnit + "]", "", index) : of(meaning, "", index);
    }

    /** The canonical name that a heading stands for, whatever its unit. */
    static Optional<String> nameOf(String heading) {
        String name = Heading.plain(Heading.of(heading).label());
        return matches(name).stream()
                .map(match -> match.known().name())
                .findFirst()
                .or(() -> otherChannel(name));
    }

    /** False if the heading is known, and this is no unit for it. */
    static boolean takes(String heading, String unit) {
        List<Match> matches = matches(Heading.plain(Heading.of(heading).label()));
        return matches.isEmpty()
                || matches.stream()
                        .anyMatch(match -> match.known()
                                .quantity()
                                .factor(Heading.plain(unit))
                                .isPresent());
    }

    static boolean holdsUnit(String label) {
        return matches(Heading.plain(label)).stream()
                .anyMatch(match -> !match.suffix().isEmpty());
    }

    private static List<Match> matches(String name) {
        List<Match> matches = new ArrayList<>();
        for (Known known : KNOWN) {
            for (String spelling : known.spellings()) {
                String suffix = name.startsWith(spelling + "_") ? name.substring(spelling.length() + 1) : "";
                boolean suffixIsUnit = !suffix.isEmpty()
                        && known.quantity() != Quantity.TEXT
                        && known.quantity().factor(suffix).isPresent();
                if (name.equals(spelling) || suffixIsUnit) {
                    matches.add(new Match(known, suffix));
                }
            }
        }
        return matches;
    }

    private static Optional<String> otherChannel(String name) {
        Matcher drive = DRIVE.matcher(name);
        return drive.matches()
                ? Optional.of(drive.group(2) + "_" + drive.group(1))
                : Optional.of(name).filter(CHANNEL.asMatchPredicate());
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
        String unit = Heading.plain(cell);
        return !unit.isEmpty()
                && Stream.of(Quantity.values())
                        .anyMatch(quantity -> quantity != Quantity.TEXT
                                && quantity.factor(unit).isPresent());
    }
}
