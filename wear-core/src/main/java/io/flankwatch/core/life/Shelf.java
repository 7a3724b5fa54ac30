package io.flankwatch.core.life;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbered slots for the parts of one tool's state that seldom change. Keeping them apart means that a stretch writes
 * a few kilobytes to a state store, not the tool's whole history.
 */
public interface Shelf {

    byte @Nullable [] get(long slot);

    /** Fills a slot, or empties it if the value is null. */
    void put(long slot, byte @Nullable [] value);

    static Shelf inMemory() {
        return over(new HashMap<>());
    }

    static Shelf over(Map<Long, byte[]> slots) {
        return new Shelf() {
            @Override
            public byte @Nullable [] get(long slot) {
                return slots.get(slot);
            }

            @Override
            public void put(long slot, byte @Nullable [] value) {
                slots.compute(slot, (key, old) -> value);
            }
        };
    }
}
