package io.flankwatch.files.profile;

import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.WearMethod;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Law;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import io.flankwatch.files.Digests;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a profile. */
public final class ProfileReader {

    static final int FORMAT = 1;

    private ProfileReader() {}

    public static Profile read(Path file) {
        return parse(file.toString(), TextFile.read(file, Settings.MOST_CHARACTERS));
    }

    /** The source is what messages call the text. */
    public static Profile parse(String source, String yaml) {
        return Settings.parse(source, yaml, ProfileReader::profile);
    }

    /** Tells profiles apart by all that they say, whatever their comments and layout. */
    public static String digest(Profile profile) {
        return Digests.sha256(ProfileWriter.yaml(profile).replaceAll("(?m)^\\s*#.*\\n|\\s+# [^\"\\n]*$", ""));
    }

    private static Profile profile(Settings in) {
        in.requireFormat(FORMAT);
        String method = in.text("method", Setup.DEFAULT_METHOD);
        if (!Methods.names().contains(method)) {
            throw in.mistake("method", "method must be one of " + String.join(", ", Methods.names()));
        }
        boolean learnt = in.has("growth") || in.has("conditions") || in.has("variation") || in.has("channels");
        return new Profile(
                in.text("name"),
                in.whole("version", 1),
                method,
                new Policy(
                        in.number("limit_mm", Policy.DEFAULT.limitMm()),
                        in.number("risk", Policy.DEFAULT.risk()),
                        in.number("part_s", Double.NaN)),
                in.whole("lives", 0),
                in.number("measurement_sigma_mm", Profile.BLANK.measurementSigmaMm()),
                in.number("interval_factor", 1),
                learnt ? in.section("conditions", ProfileReader::envelope) : Profile.BLANK.envelope(),
                learnt ? in.section("growth", ProfileReader::growth) : Growth.NONE,
                learnt ? in.section("variation", ProfileReader::variation) : Variation.NONE,
                learnt && in.has("channels") ? in.section("channels", ProfileReader::channels) : List.of(),
                in.has("methods") ? in.section("methods", ProfileReader::methods) : Map.of());
    }

    private static Map<String, Constants> methods(Settings all) {
        return Methods.names().stream()
                .filter(all::has)
                .collect(Collectors.toMap(
                        name -> name, name -> all.section(name, in -> constants(Methods.named(name), in))));
    }

    private static Constants constants(WearMethod method, Settings in) {
        Constants constants = new Constants(in.text("channel", ""), Map.of());
        for (Constant constant : method.constants()) {
            if (in.has(constant.name())) {
                constants = constants.with(
                        constant,
                        constant.count() == 1 ? List.of(in.number(constant.name())) : in.numbers(constant.name()));
            }
        }
        return constants;
    }

    private static Envelope envelope(Settings in) {
        return new Envelope(
                range(in, "speed_m_min"), range(in, "feed_mm_rev"), range(in, "depth_mm"), in.texts("materials"));
    }

    private static Envelope.Range range(Settings in, String key) {
        if (!in.has(key)) {
            return Envelope.Range.UNKNOWN;
        }
        List<Double> values = in.numbers(key);
        if (values.size() != 3) {
            throw in.mistake(key, key + " must be [low, typical, high]");
        }
        return new Envelope.Range(values.get(0), values.get(1), values.get(2));
    }

    private static Growth growth(Settings in) {
        return new Growth(
                in.number("initial_mm"),
                in.number("run_in_mm"),
                in.number("run_in_s"),
                in.section("rate_mm_min", ProfileReader::law),
                in.number("acceleration_per_mm"),
                in.number("typical_mm"),
                in.number("largest_mm"),
                in.number("life_s"),
                in.number("run_in_scatter"),
                in.number("rate_scatter"),
                in.number("rate_drift"),
                in.number("wear_drift_mm"));
    }

    private static Variation variation(Settings in) {
        return new Variation(
                in.number("sharp_common"),
                in.number("sharp_own"),
                in.number("gain_common"),
                in.number("gain_own"),
                in.number("noise"),
                in.number("hardness"),
                in.number("hardness_memory"),
                in.number("hardness_on_wear"),
                in.number("cut_memory"),
                in.number("drift_mm"),
                in.numbers("exponents"));
    }

    private static List<Channel> channels(Settings all) {
        return all.names().stream()
                .sorted()
                .map(name -> all.section(
                        name,
                        in -> new Channel(
                                name,
                                in.section("sharp", ProfileReader::law),
                                in.section("gain_per_mm", ProfileReader::law),
                                in.numbers("slopes"),
                                in.number("noise"),
                                in.number("cut_scatter"),
                                in.number("drift_mm"))))
                .toList();
    }

    private static Law law(Settings in) {
        return new Law(
                in.number("typical"),
                in.number("speed_exponent"),
                in.number("feed_exponent"),
                in.number("depth_exponent"),
                in.has("materials")
                        ? in.section(
                                "materials",
                                factors -> factors.names().stream()
                                        .collect(Collectors.toMap(name -> name, factors::number)))
                        : Map.of());
    }
}
