package io.flankwatch.api.web;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a list.
 *
 * @param next the cursor for the part after it, or null at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    public static final int MOST_ITEMS = 10_000;

    /** Takes up to one more item than the limit, which shows that the list goes on. */
    public static <T> Page<T> of(List<T> fetched, int limit, Function<T, String> cursor) {
        return fetched.size() > limit
                ? new Page<>(fetched.subList(0, limit), cursor.apply(fetched.get(limit - 1)))
                : new Page<>(fetched, null);
    }

    public static int requireLimit(String name, int limit) {
        if (limit < 1 || limit > MOST_ITEMS) {
            throw Refusal.badRequest(name + " must be from 1 to " + MOST_ITEMS);
        }
        return limit;
    }
}
