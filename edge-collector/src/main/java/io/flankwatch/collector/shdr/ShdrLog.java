package io.flankwatch.collector.shdr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Playback;
import io.flankwatch.collector.mtconnect.Binding;
import io.flankwatch.collector.mtconnect.Device;
import io.flankwatch.collector.mtconnect.ToolAssets;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A log of an adapter's lines, taken through the same path as a live adapter's. */
public final class ShdrLog {
    private static final Pattern START =
            Pattern.compile("\uFEFF?(\\*.*\\R){0,50}\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z?\\|[A-Za-z@]");

    private ShdrLog() {}

    /**
     * Reads the values that the device's model suggests. The tap's times are seconds from the first time stamp; where the
     * stamps run backwards, they stand still.
     *
     * @param device may be null if the model has only one
     */
    public static void read(Path log, Path devices, @Nullable String device, Findings findings, Tap tap) {
        Binding binding = binding(devices, device);
        Playback feed = new Playback(Rules.USUAL, tap, remark -> findings.note(log + ": " + remark));
        feed.connected(binding.inputs());
        Lines lines = new Lines(binding, feed, new ToolAssets(), Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        try (Reader in = TextFile.open(log)) {
            char[] text = new char[1 << 16];
            for (int length = in.read(text); length >= 0; length = in.read(text)) {
                lines.add(text, length);
            }
        } catch (IOException e) {
            throw TextFile.unusable(log, e);
        }
        if (!lines.unfinished().isEmpty()) {
            findings.note(log + ": its last line has no end, and may be cut short");
            lines.add(new char[] {'\n'}, 1);
        }
        if (lines.observations() == 0) {
            throw new BadInputException(log + ": no line of the form time|key|value has a key of the device "
                    + BadInputException.quote(binding.device().name()));
        }
        feed.end();
    }

    /** True if a plain file's first lines have the form time|key|value. */
    public static boolean looksLikeOne(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return START.matcher(new String(in.readNBytes(4096), UTF_8)).lookingAt();
        } catch (IOException e) {
            return false;
        }
    }

    /** What the log calls each input. */
    public static Map<String, String> keys(Path devices, @Nullable String device) {
        return binding(devices, device).keys();
    }

    private static Binding binding(Path devices, @Nullable String device) {
        return new Binding(
                Device.choose(Device.read(devices), device, message -> new BadInputException(devices + ": " + message)),
                List.of(),
                true);
    }
}
