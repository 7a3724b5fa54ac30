package io.flankwatch.collector.driver;

import io.flankwatch.core.signal.Channels;
import java.util.List;
import java.util.regex.Pattern;

/** The names of what a driver can give: the canonical columns of a recording, and what a control knows besides. */
public final class Inputs {
    /** With several spindles, each has this name and an ending of its own. The fastest counts. */
    public static final String SPINDLE_RPM = "spindle_rpm";

    public static final String SPEED = "speed_m_min";
    public static final String DIAMETER = "diameter_mm";
    public static final String FEED_PER_MINUTE = "feed_mm_min";
    public static final String FEED_PER_REVOLUTION = "feed_mm_rev";
    public static final String DEPTH = "depth_mm";

    /** Only for a feed or a speed that is the programmed one, which they multiply. */
    public static final String FEED_OVERRIDE = "feed_override_percent";

    public static final String SPINDLE_OVERRIDE = "spindle_override_percent";
    public static final String PART_COUNT = "part_count";
    public static final String CUTTING_TIME = "cutting_time_s";
    public static final String CUT_DURATION = "cut_duration_s";
    public static final String TOOL = "tool";
    public static final String TOOL_SUFFIX = "tool_suffix";
    public static final String PROGRAM = "program";
    public static final String MATERIAL = "material";
    public static final String EXECUTION = "execution";
    public static final String DRY_RUN = "dry_run";
    public static final String CUTTING = "cutting";

    private static final List<String> TEXTS =
            List.of(TOOL, TOOL_SUFFIX, PROGRAM, MATERIAL, EXECUTION, DRY_RUN, CUTTING);
    private static final List<String> NUMBERS = List.of(
            SPINDLE_RPM,
            SPEED,
            DIAMETER,
            FEED_PER_MINUTE,
            FEED_PER_REVOLUTION,
            DEPTH,
            FEED_OVERRIDE,
            SPINDLE_OVERRIDE,
            PART_COUNT,
            CUTTING_TIME,
            CUT_DURATION);
    private static final Pattern SIGNAL = Pattern.compile("(force|current|power|load)_[a-z0-9_]{1,50}");
    private static final Pattern SPINDLE = Pattern.compile(SPINDLE_RPM + "(_[a-z0-9_]{1,30})?");

    private Inputs() {}

    public static boolean isText(String name) {
        return TEXTS.contains(name);
    }

    public static boolean isSpindle(String name) {
        return SPINDLE.matcher(name).matches();
    }

    /** True for all that goes into frames as a level. */
    public static boolean isChannel(String name) {
        return !isText(name) && !NUMBERS.contains(name) && !isSpindle(name);
    }

    /** Returns the name, or throws an IllegalArgumentException that lists the known ones. */
    public static String require(String name) {
        if (isChannel(name) && !SIGNAL.matcher(name).matches() && !name.equals(Channels.FEED_SPEED)) {
            throw new IllegalArgumentException(
                    name + " is no known value; known are force_*, current_*, power_* and load_* (in small letters), "
                            + String.join(", ", NUMBERS) + ", " + String.join(", ", TEXTS));
        }
        return name;
    }
}
