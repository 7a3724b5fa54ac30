package io.flankwatch.core.process;

import java.util.Locale;

/**
 * A fault of the process. A number that does not apply, or is not known, is NaN.
 *
 * @param timeSeconds when it was decided, on the samples' clock
 * @param onsetSeconds when it began
 * @param channel where it showed most; empty for a missing tool
 * @param share the change of the load, or the amplitude of chatter, as a share of the load before
 * @param betterRpm a spindle speed at which chatter of this frequency does not feed itself
 */
public record Alarm(
        Kind kind,
        double timeSeconds,
        double onsetSeconds,
        String channel,
        double share,
        double frequencyHz,
        double spindleRpm,
        double betterRpm) {

    /** The faults that are told apart. */
    public enum Kind {
        BREAKAGE,
        CHIPPING,
        COLLISION,
        MISSING_TOOL,
        CHATTER;

        /** The name in files and output, such as {@code missing-tool}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static Alarm of(Kind kind, double timeSeconds, double onsetSeconds, String channel, double share) {
        return new Alarm(kind, timeSeconds, onsetSeconds, channel, share, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Only a force is proof enough to write the tool off. A motor's load may vanish for other reasons. */
    public boolean breaksTool() {
        return kind == Kind.BREAKAGE && channel.startsWith("force_");
    }

    /** What happened and what to do, for an operator. */
    public String message() {
        return switch (kind) {
            case BREAKAGE ->
                breaksTool()
                        ? "The edge broke: the force " + change() + " at once. Change it, and check the part."
                        : "The edge may have broken: " + channel + " " + change() + " at once. Check it.";
            case CHIPPING -> "The edge may have chipped: " + channel + " " + change() + " at once and stayed there.";
            case COLLISION -> "Collision or overload: the load " + change() + ". Check the tool, holder and part.";
            case MISSING_TOOL -> "No load came where this station usually cuts. The tool or the part may be missing.";
            case CHATTER -> String.format(Locale.ROOT, "Chatter at %.0f Hz. ", frequencyHz) + remedy();
        };
    }

    private String change() {
        return Double.isFinite(share)
                ? String.format(Locale.ROOT, "%s by %.0f%%", share < 0 ? "fell" : "rose", 100 * Math.abs(share))
                : "passed its limit";
    }

    private String remedy() {
        return betterRpm > 0
                ? String.format(
                        Locale.ROOT, "Try %.0f rpm in place of %.0f, or a smaller depth.", betterRpm, spindleRpm)
                : "Try a smaller depth. With the spindle's rpm as a signal, a better speed would be named.";
    }
}
