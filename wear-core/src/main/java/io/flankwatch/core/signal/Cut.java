package io.flankwatch.core.signal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * One cut from entry to exit, on the source's clock.
 *
 * @param means each good channel's level above idle, over the steady part
 * @param faults the channels that have no mean, and why
 */
public record Cut(double startSeconds, double endSeconds, Map<String, Double> means, Map<String, Quality> faults) {

    public Cut {
        means = Collections.unmodifiableMap(new TreeMap<>(means));
        faults = Collections.unmodifiableMap(new TreeMap<>(faults));
    }
}
