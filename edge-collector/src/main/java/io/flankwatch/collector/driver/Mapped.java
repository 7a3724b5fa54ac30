package io.flankwatch.collector.driver;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One line under {@code values}: where an input comes from, and how it is converted.
 *
 * @param unit that of the scaled value; empty if the configuration does not say
 * @param words what to read in place of some values, such as ACTIVE for 3
 * @param mistake makes an error that names this line, for what shows only once connected
 */
public record Mapped<A>(
        String input,
        A address,
        double scale,
        double offset,
        String unit,
        Map<String, String> words,
        Function<String, BadInputException> mistake) {
    private static final int MOST_VALUES = 64;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,3})?");

    /** Reads a protocol's own settings of a value. */
    public interface AddressReader<A> {
        /** The address proper is at the key. Further settings may be read only if the value has a section of its own. */
        A read(Settings in, String key, boolean ownSection);
    }

    public static <A> Mapped<A> plain(String input, A address) {
        return new Mapped<>(input, address, 1, 0, "", Map.of(), BadInputException::new);
    }

    /** Reads the section {@code values}, whose lines are {@code input: address} or {@code input: {addressKey: address, ...}}. */
    public static <A> List<Mapped<A>> readAll(Settings driver, String addressKey, AddressReader<A> addresses) {
        return driver.section("values", in -> {
            if (in.names().isEmpty() || in.names().size() > MOST_VALUES) {
                throw driver.mistake("values", "values must name 1 to " + MOST_VALUES + " values");
            }
            return in.names().stream()
                    .map(input -> read(in, input, addressKey, addresses))
                    .toList();
        });
    }

    private static <A> Mapped<A> read(Settings values, String input, String addressKey, AddressReader<A> addresses) {
        Function<String, BadInputException> mistake = message -> values.mistake(input, message);
        try {
            Inputs.require(input);
        } catch (IllegalArgumentException e) {
            throw mistake.apply(String.valueOf(e.getMessage()));
        }
        if (!values.isSection(input)) {
            return new Mapped<>(input, addresses.read(values, input, false), 1, 0, "", Map.of(), mistake);
        }
        return values.section(input, in -> {
            A address = addresses.read(in, addressKey, true);
            if (Inputs.isText(input)) {
                return new Mapped<>(
                        input,
                        address,
                        1,
                        0,
                        "",
                        in.has("words") ? in.section("words", Mapped::words) : Map.of(),
                        mistake);
            }
            String unit = in.text("unit", "");
            double scale = Context.within(in, "scale", 1, -1e12, 1e12);
            if (scale * Units.factor(input, unit) == 0) {
                throw in.mistake("scale", "scale must not be 0");
            }
            return new Mapped<>(
                    input, address, scale, Context.within(in, "offset", 0, -1e12, 1e12), unit, Map.of(), mistake);
        });
    }

    private static Map<String, String> words(Settings in) {
        return in.names().stream().collect(Collectors.toUnmodifiableMap(word -> word, in::text));
    }

    public static List<String> inputs(List<? extends Mapped<?>> values) {
        return values.stream().map(value -> value.input()).toList();
    }

    /** With the unit and scale that the source declares, unless the configuration has a unit: nothing is converted twice. */
    public Mapped<A> declared(String declaredUnit, double declaredScale) {
        if (!unit.isEmpty()) {
            return this;
        }
        double factor;
        try {
            factor = Units.factor(input, declaredUnit);
        } catch (IllegalArgumentException e) {
            throw mistake.apply("the declared " + e.getMessage() + "; if it is one of these, set unit");
        }
        if (factor != 1 && scale != 1) {
            throw mistake.apply(input + " has a scale, and the source declares " + BadInputException.quote(declaredUnit)
                    + ", so it might be converted twice; set unit to that of the scaled value");
        }
        return new Mapped<>(input, address, scale * declaredScale, offset, declaredUnit, words, mistake);
    }

    /** True if a unit that the source declares would count. */
    public boolean takesDeclaredUnit() {
        return unit.isEmpty() && !Units.of(input).isEmpty();
    }

    /** Feeds a Number, a Boolean or a String, converted. Null is unknown, and so is what cannot be read. */
    public void feed(Feed feed, int position, double seconds, @Nullable Object value) {
        if (Inputs.isText(input)) {
            String text = value instanceof Number number
                    ? Double.isFinite(number.doubleValue()) ? Context.plain(number.doubleValue()) : null
                    : value == null ? null : value.toString().strip();
            feed.text(position, seconds, text == null ? null : words.getOrDefault(text, text));
            return;
        }
        double number = Double.NaN;
        if (value instanceof Number given) {
            number = given.doubleValue();
        } else if (value != null && !value.toString().isBlank()) {
            number = number(value.toString().strip());
            if (Double.isNaN(number)) {
                feed.note(input + " is not a number: " + BadInputException.quote(value.toString()));
            }
        }
        feed.number(position, seconds, (number * scale + offset) * (unit.isEmpty() ? 1 : Units.factor(input, unit)));
    }

    /** NaN if the text is not a decimal number. */
    public static double number(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
}
