package io.flankwatch.core.steps;

import io.flankwatch.core.Conditions;
import java.util.Locale;

/** The condition b. */
enum Varied {
    SPEED,
    FEED,
    DEPTH;

    double of(Conditions conditions) {
        return switch (this) {
            case SPEED -> conditions.speedMMin();
            case FEED -> conditions.feedMmRev();
            case DEPTH -> conditions.depthMm();
        };
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
