package io.flankwatch.files.recording;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.table.Column;
import io.flankwatch.files.table.Table;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The columns of a recording that come from the control: conditions, counts and the station. */
final class ControlColumns {

    private static final int LONGEST_NAME = 64;

    private final Table table;
    private final @Nullable Column speed;
    private final @Nullable Column feed;
    private final @Nullable Column depth;
    private final @Nullable Column material;
    private final @Nullable Column rpm;
    private final @Nullable Column diameter;
    private final @Nullable Column feedPerMinute;
    private final @Nullable Column counter;
    private final @Nullable Column parts;
    private final @Nullable Column duration;
    private final @Nullable Column station;
    private String materialCell = "";
    private String materialName = "";

    ControlColumns(Table table) {
        this.table = table;
        speed = table.column("speed_m_min");
        feed = table.column("feed_mm_rev");
        depth = table.column("depth_mm");
        material = table.column("material");
        rpm = table.column("spindle_rpm");
        diameter = table.column("diameter_mm");
        feedPerMinute = table.column("feed_mm_min");
        counter = table.column("cutting_time_s");
        parts = table.column("part_count");
        duration = table.column("cut_duration_s");
        station = table.column(table.column("station") == null ? "tool" : "station");
    }

    boolean tellsCuts() {
        return speed != null
                || feed != null
                || counter != null
                || duration != null
                || (rpm != null && (feedPerMinute != null || diameter != null));
    }

    boolean gives(String name) {
        return switch (name) {
            case "speed_m_min" -> speed != null || (rpm != null && diameter != null);
            case "feed_mm_rev" -> feed != null || feedPerMinute != null;
            case "tool" -> station != null;
            default -> table.column(name) != null;
        };
    }

    boolean lacksRpmForFeed() {
        return feed == null && feedPerMinute != null && rpm == null;
    }

    boolean lacksDiameterForSpeed() {
        return speed == null && rpm != null && diameter == null;
    }

    String station() {
        return station == null ? "" : table.text(station);
    }

    void fill(Sample sample) {
        sample.counterSeconds = within(counter, 1e9, "a cutting time");
        sample.spindleRpm = rpm();
        sample.partCount = table.number(parts);
        sample.wholeCutSeconds = within(duration, 86_400, "a duration of up to a day");
        if (duration != null && !(sample.wholeCutSeconds > 0)) {
            throw table.refuse(duration, "a duration above 0");
        }
        sample.conditions = new Conditions(speed(), feed(), within(depth, 100, "a depth of 0 to 100 mm"), material());
    }

    private double speed() {
        return speed != null || diameter == null
                ? within(speed, 10_000, "a speed of 0 to 10000 m/min")
                : Math.PI * Math.abs(table.number(diameter)) / 1000 * rpm();
    }

    private double feed() {
        if (feed != null || feedPerMinute == null) {
            return within(feed, 20, "a feed of 0 to 20 mm/rev (is it per minute?)");
        }
        double perRevolution = Math.abs(table.number(feedPerMinute)) / rpm();
        // The axes also move at rapid traverse and with the spindle at rest, and neither is a cut.
        return perRevolution > 20 || rpm() == 0 ? 0 : perRevolution;
    }

    /** Some controls give the direction as a sign. */
    private double rpm() {
        return Math.abs(table.number(rpm));
    }

    private double within(@Nullable Column column, double most, String expected) {
        double value = table.number(column);
        if (column != null && (value < 0 || value > most)) {
            throw table.refuse(column, expected);
        }
        return value;
    }

    /** Case and spacing do not tell materials apart. */
    private String material() {
        if (material != null && !table.cell(material).equals(materialCell)) {
            String name = Normalizer.normalize(table.text(material), Normalizer.Form.NFC);
            if (name.length() > LONGEST_NAME) {
                throw table.refuse(material, "a name of up to " + LONGEST_NAME + " characters");
            }
            materialCell = table.cell(material);
            materialName = name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Cc}]+", " ");
        }
        return materialName;
    }
}
