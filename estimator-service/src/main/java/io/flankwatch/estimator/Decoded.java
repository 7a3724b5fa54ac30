package io.flankwatch.estimator;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The store's values that every frame needs, as the last record left them, so that they need not be read and parsed
 * again. A value is taken out for use, and comes back only if its record succeeds.
 */
final class Decoded {
    /** For each partition. */
    private static final int MOST = 4000;

    private final Map<String, Object> values = new LinkedHashMap<>();

    <T> @Nullable T take(String key, Class<T> type) {
        return type.cast(values.remove(key));
    }

    void keep(String key, Object value) {
        values.put(key, value);
        if (values.size() > MOST) {
            values.remove(values.keySet().iterator().next());
        }
    }
}
