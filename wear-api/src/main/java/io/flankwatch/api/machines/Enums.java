package io.flankwatch.api.machines;

import java.util.stream.Stream;

/** Turns the enums of events into those of the routes. */
final class Enums {
    private Enums() {}

    /** The constant of the same name without its prefix; the fallback for one that this release does not know. */
    static <E extends Enum<E>> E of(Enum<?> value, String prefix, E fallback) {
        return Stream.of(fallback.getDeclaringClass().getEnumConstants())
                .filter(constant -> value.name().equals(prefix + constant.name()))
                .findFirst()
                .orElse(fallback);
    }
}
