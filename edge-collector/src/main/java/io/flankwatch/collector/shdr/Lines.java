package io.flankwatch.collector.shdr;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.collector.driver.Stamps;
import io.flankwatch.collector.mtconnect.Binding;
import io.flankwatch.collector.mtconnect.DataItem;
import io.flankwatch.collector.mtconnect.Device;
import io.flankwatch.collector.mtconnect.ToolAssets;
import io.flankwatch.core.BadInputException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one adapter: {@code time|key|value|key|value}, commands and assets. */
final class Lines {
    /** Room for a long time series or asset. */
    static final int LONGEST = 1 << 20;

    private static final String MULTILINE = "--multiline--";

    private final Binding binding;
    private final Feed feed;
    private final ToolAssets tools;
    private final Clock clock;
    private final StringBuilder line = new StringBuilder();
    private final StringBuilder asset = new StringBuilder();
    private @Nullable String assetEnd;
    private boolean overlong;
    private long number;
    private long observations;

    Lines(Binding binding, Feed feed, ToolAssets tools, Clock clock) {
        this.binding = binding;
        this.feed = feed;
        this.tools = tools;
        this.clock = clock;
    }

    /** Takes the next piece of the text, which may end anywhere. */
    void add(char[] text, int length) {
        for (int i = 0; i < length; i++) {
            if (text[i] == '\n' || text[i] == '\r') {
                number += text[i] == '\n' ? 1 : 0;
                if (!overlong && !line.isEmpty()) {
                    take(line.toString().strip(), text[i] == '\n' ? number : number + 1);
                }
                line.setLength(0);
                overlong = false;
            } else if (line.length() < LONGEST) {
                line.append(text[i]);
            } else if (!overlong) {
                overlong = true;
                feed.note("line " + (number + 1) + " is longer than " + LONGEST + " characters, and is left out");
            }
        }
    }

    /** The start of a line whose end has not come. */
    String unfinished() {
        return line.toString().strip();
    }

    /** How many values of the device's items have been seen. */
    long observations() {
        return observations;
    }

    private void take(String text, long at) {
        if (text.startsWith("*")) {
            if (text.contains("PONG")) {
                feed.alive(Feed.UNTIMED);
            }
        } else if (!text.isEmpty() && (assetEnd == null || !continuesAsset(text, assetEnd))) {
            data(fields(text), at);
        }
    }

    /** An asset whose end never comes must not swallow the data after it. */
    private boolean continuesAsset(String text, String end) {
        boolean ends = text.startsWith(end);
        if (!ends
                && asset.length() < LONGEST
                && !(text.indexOf('|') > 0 && Double.isFinite(time(text.substring(0, text.indexOf('|')))))) {
            asset.append(text).append('\n');
            return true;
        }
        assetEnd = null;
        readAsset(asset.toString());
        return ends;
    }

    private void readAsset(String xml) {
        try {
            tools.read("an asset", xml);
        } catch (BadInputException e) {
            feed.note(String.valueOf(e.getMessage()));
        }
    }

    private void data(List<String> fields, long at) {
        double seconds = fields.get(0).isEmpty() ? clock.millis() / 1000.0 : time(fields.get(0));
        if (Double.isNaN(seconds) || fields.size() < 2) {
            feed.note("line " + at + " is not of the form time|key|value, and is left out: "
                    + BadInputException.quote(String.join("|", fields)));
        } else if (!fields.get(1).startsWith("@")) {
            observe(fields, seconds);
        } else if (fields.get(1).equals("@ASSET@") && fields.size() > 4) {
            // An asset bears the time of its last change, which says nothing of the present.
            asset.setLength(0);
            assetEnd = fields.get(4).startsWith(MULTILINE) ? fields.get(4) : null;
            if (assetEnd == null) {
                readAsset(String.join("|", fields.subList(4, fields.size())));
            }
        }
    }

    private void observe(List<String> fields, double seconds) {
        int key = 1;
        while (key < fields.size()) {
            DataItem item = item(fields.get(key));
            int last = key + (item == null ? 1 : item.fields());
            if (item != null && key + 1 < fields.size()) {
                observations++;
                binding.observe(feed, item, seconds, last < fields.size() ? fields.get(last) : "UNAVAILABLE");
            }
            key = last + 1;
        }
    }

    /** An adapter for several devices puts the device's name before the key. */
    private @Nullable DataItem item(String key) {
        Device device = binding.device();
        int colon = key.indexOf(':');
        return colon > 0 && device.isCalled(key.substring(0, colon))
                ? device.item(key.substring(colon + 1))
                : device.item(key);
    }

    /** A duration may follow the time. A bare number is milliseconds on the adapter's own count. */
    private static double time(String field) {
        String stamp = field.split("@", 2)[0].strip();
        double millis = Mapped.number(stamp);
        return Double.isNaN(millis) ? Stamps.iso(stamp) : Stamps.plausible(millis / 1000);
    }

    /** Empty fields count, also at the end. A field in quotes may hold a pipe after a backslash. */
    private static List<String> fields(String text) {
        List<String> fields = new ArrayList<>();
        int start = 0;
        while (start <= text.length()) {
            boolean quoted = text.startsWith("\"", start);
            int end = text.indexOf('|', start);
            while (quoted && end > 0 && text.charAt(end - 1) == '\\') {
                end = text.indexOf('|', end + 1);
            }
            end = end < 0 ? text.length() : end;
            String field = text.substring(start, end).strip();
            fields.add(
                    quoted && field.length() > 1 && field.endsWith("\"")
                            ? field.substring(1, field.length() - 1).replace("\\|", "|")
                            : field);
            start = end + 1;
        }
        return fields;
    }
}
