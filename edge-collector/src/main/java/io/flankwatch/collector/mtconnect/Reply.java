package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.driver.Stamps;
import io.flankwatch.core.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An agent's answer to /current or /sample.
 *
 * @param instance names one run of the agent; it is text, since some overflow a long
 * @param observations in the order in which they were made
 * @param error the agent's code for a refusal, or empty
 */
record Reply(
        String instance,
        long bufferSize,
        long first,
        long next,
        long last,
        List<Observation> observations,
        String error) {
    static final String OUT_OF_RANGE = "OUT_OF_RANGE";

    private static final int MOST_OBSERVATIONS = 50_000;

    record Observation(long sequence, String id, double seconds, String text) {}

    /** The time of the last observation; NaN if there is none. */
    double lastSeconds() {
        return observations.isEmpty()
                ? Double.NaN
                : observations.get(observations.size() - 1).seconds();
    }

    /** Keeps the observations of one device. */
    static Reply parse(String source, String text, Device device) {
        Map<String, String> header = new HashMap<>();
        List<Observation> observations = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        Xml.walk(source, text, element -> {
            Xml.Element stream = element.within("DeviceStream");
            if (element.name().equals("Header")) {
                header.putAll(element.attributes());
            } else if (stream != null
                    && device.isCalled(stream.get("name"))
                    && !element.get("dataItemId").isEmpty()) {
                if (observations.size() == MOST_OBSERVATIONS) {
                    throw new BadInputException(
                            source + ": more than " + MOST_OBSERVATIONS + " observations in one reply");
                }
                observations.add(new Observation(
                        whole(element.get("sequence")),
                        element.get("dataItemId"),
                        Stamps.iso(element.get("timestamp")),
                        element.text()));
            } else if (errors.isEmpty() && isError(element)) {
                errors.add(
                        element.name().equals("OutOfRange")
                                ? OUT_OF_RANGE
                                : element.attributes().getOrDefault("errorCode", element.name()));
            }
        });
        long next = whole(header.getOrDefault("nextSequence", ""));
        if (errors.isEmpty() && next < 0) {
            throw new BadInputException(source + ": the reply has no header with a nextSequence");
        }
        observations.sort(Comparator.comparingLong(Observation::sequence));
        return new Reply(
                header.getOrDefault("instanceId", ""),
                whole(header.getOrDefault("bufferSize", "")),
                whole(header.getOrDefault("firstSequence", "")),
                next,
                whole(header.getOrDefault("lastSequence", "")),
                observations,
                errors.isEmpty() ? "" : errors.get(0));
    }

    private static boolean isError(Xml.Element element) {
        Xml.Element parent = element.parent();
        return parent != null
                && (parent.name().equals("Errors") || parent.name().equals("MTConnectError"));
    }

    /** -1 if it is none. */
    private static long whole(String text) {
        return text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    }
}
