package io.flankwatch.core.estimate;

import io.flankwatch.core.signal.Stretch;

/**
 * A stretch of a finished life, to learn from.
 *
 * @param elapsedSeconds the cutting time that it added
 * @param wearMm the wear at its end, smoothed from the life's measurements; NaN if there were none
 */
public record WornStretch(Stretch stretch, double elapsedSeconds, double wearMm) {}
