package io.flankwatch.files.profile;

import io.flankwatch.core.life.Methods;
import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Law;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a profile, with six significant digits and a comment on each number. */
public final class ProfileWriter {

    private static final MathContext DIGITS = new MathContext(6);
    private static final int COMMENT_COLUMN = 36;

    private final StringBuilder out = new StringBuilder();
    private String indent = "";

    private ProfileWriter() {}

    public static String yaml(Profile profile) {
        ProfileWriter writer = new ProfileWriter();
        writer.profile(profile);
        return writer.out.toString();
    }

    private void profile(Profile profile) {
        out.append("# A Flankwatch profile: what is known of one kind of tool in one kind of work.\n");
        line("format", ProfileReader.FORMAT, "");
        line("name", quoted(profile.name()), "tools that share this name learn together");
        line("version", String.valueOf(profile.version()), "");
        line("method", profile.method(), "");
        line("limit_mm", profile.policy().limitMm(), "flank wear VB at which an edge is worn out");
        line("risk", profile.policy().risk(), "accepted chance of passing it before the next chance to change");
        line("part_s", profile.policy().partSeconds(), "this tool's cutting time in one part; empty to find it out");
        out.append("\n# The rest is learnt. A scatter is a standard deviation as a share: 0.1 is 10%.\n");
        line("lives", profile.lives(), "");
        line("measurement_sigma_mm", profile.measurementSigmaMm(), "for readings that state none");
        if (profile.hasGrowth()) {
            fused(profile);
        }
        if (!profile.methods().isEmpty()) {
            section(
                    "methods",
                    "constants of the other methods; these may also be set by hand",
                    () -> Methods.names().stream()
                            .filter(profile.methods()::containsKey)
                            .forEach(name -> section(name, "", () -> constants(name, profile.constants(name)))));
        }
    }

    private void constants(String method, Constants constants) {
        if (!constants.channel().isEmpty()) {
            line("channel", constants.channel(), "");
        }
        Methods.named(method).constants().stream()
                .filter(constants::has)
                .forEach(constant -> line(
                        constant.name(),
                        constant.count() == 1 ? number(constants.get(constant)) : list(constants.list(constant)),
                        constant.comment()));
    }

    private void fused(Profile profile) {
        line("interval_factor", profile.intervalFactor(), "fits the intervals to the errors seen");
        section(
                "conditions",
                "[low, typical, high]; laws are stated at the typical values",
                () -> envelope(profile.envelope()));
        section("growth", "", () -> growth(profile.growth()));
        section("variation", "in the signals, for reasons other than wear", () -> variation(profile.variation()));
        section(
                "channels",
                "level = sharp + gain x shape(wear)",
                () -> profile.channels().forEach(this::channel));
    }

    private void envelope(Envelope envelope) {
        range("speed_m_min", envelope.speedMMin());
        range("feed_mm_rev", envelope.feedMmRev());
        range("depth_mm", envelope.depthMm());
        line(
                "materials",
                envelope.materials().stream().map(ProfileWriter::quoted).collect(Collectors.joining(", ", "[", "]")),
                "");
    }

    private void range(String key, Envelope.Range range) {
        boolean known = !Double.isNaN(range.typical());
        line(key, known ? list(List.of(range.low(), range.typical(), range.high())) : "", known ? "" : "not recorded");
    }

    private void growth(Growth growth) {
        line("initial_mm", growth.initialMm(), "shows as soon as the edge has cut");
        line("run_in_mm", growth.runInMm(), "added by the run-in");
        line("run_in_s", growth.runInSeconds(), "its time constant");
        law("rate_mm_min", growth.rate(), "the steady rate at typical_mm");
        line("acceleration_per_mm", growth.accelerationPerMm(), "the rate is multiplied by exp(this x further wear)");
        line("typical_mm", growth.typicalMm(), "mean of the readings");
        line("largest_mm", growth.largestMm(), "nothing is known of more wear than this");
        line("life_s", growth.lifeSeconds(), "drifts are per life of this length");
        line("run_in_scatter", growth.runInScatter(), "from edge to edge");
        line("rate_scatter", growth.rateScatter(), "from edge to edge");
        line("rate_drift", growth.rateDrift(), "within one life");
        line("wear_drift_mm", growth.wearDriftMm(), "within one life");
    }

    private void variation(Variation variation) {
        line("sharp_common", variation.sharpCommon(), "from edge to edge, all channels together");
        line("sharp_own", variation.sharpOwn(), "from edge to edge, each channel alone");
        line("gain_common", variation.gainCommon(), "");
        line("gain_own", variation.gainOwn(), "");
        line("noise", variation.noise(), "of a one-second mean, all channels together");
        line("hardness", variation.hardness(), "from cut to cut, all channels together");
        line("hardness_memory", variation.hardnessMemory(), "its correlation between one cut and the next");
        line("hardness_on_wear", variation.hardnessOnWear(), "the share of it that also scales the wear's part");
        line("cut_memory", variation.cutMemory(), "the correlation of cut_scatter between cuts");
        line("drift_mm", variation.driftMm(), "apparent wear within one life, all channels together");
        line("exponents", list(variation.exponents()), "doubt in the exponents of speed, feed and depth");
    }

    private void channel(Channel channel) {
        section(quoted(channel.name()), "", () -> {
            law("sharp", channel.sharp(), "the level above idle with a new edge");
            law("gain_per_mm", channel.gain(), "");
            line("slopes", list(channel.slopes()), "of the shape, in equal steps up to largest_mm");
            line("noise", channel.noise(), "of a one-second mean");
            line("cut_scatter", channel.cutScatter(), "from cut to cut");
            line("drift_mm", channel.driftMm(), "apparent wear within one life");
        });
    }

    private void law(String key, Law law, String comment) {
        section(key, comment, () -> {
            line("typical", law.typical(), "");
            line("speed_exponent", law.speedExponent(), "");
            line("feed_exponent", law.feedExponent(), "");
            line("depth_exponent", law.depthExponent(), "");
            if (!law.materials().isEmpty()) {
                section(
                        "materials",
                        "factors",
                        () -> new TreeMap<>(law.materials())
                                .forEach((material, factor) -> line(quoted(material), factor, "")));
            }
        });
    }

    private void section(String key, String comment, Runnable content) {
        line(key, "", comment);
        String outer = indent;
        indent += "  ";
        content.run();
        indent = outer;
    }

    private void line(String key, double value, String comment) {
        line(key, number(value), comment);
    }

    private void line(String key, String value, String comment) {
        String text = (indent + key + ": " + value).stripTrailing();
        out.append(text);
        if (!comment.isEmpty()) {
            out.append(" ".repeat(Math.max(2, COMMENT_COLUMN - text.length())))
                    .append("# ")
                    .append(comment);
        }
        out.append('\n');
    }

    private static String list(List<Double> values) {
        return values.stream().map(ProfileWriter::number).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String number(double value) {
        return Double.isNaN(value)
                ? ""
                : BigDecimal.valueOf(Math.abs(value) < 1e-18 ? 0 : value)
                        .round(DIGITS)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c ->
                        c == '"' || c == '\\' || c == '#' || !(Character.isLetterOrDigit(c) || (c >= ' ' && c < 0x7F))
                                ? String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c)
                                : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
