package io.flankwatch.core.estimate;

import io.flankwatch.core.signal.Stretch;
import java.util.Optional;
import java.util.OptionalLong;

/** One method's knowledge of one edge. Inputs come in the order in which they happened. */
public interface WearEstimator {

    /** Takes a stretch, by the end of which the edge has cut for {@code elapsedSeconds} more. */
    void cut(Stretch stretch, double elapsedSeconds);

    /** Takes a measurement, by which the edge has cut for {@code elapsedSeconds} more than the stretches showed. */
    Verdict measure(Measurement measurement, double elapsedSeconds);

    /** Flank wear in mm, if there is a basis for millimetres. */
    Optional<Interval> wearMm();

    /** Cutting time until the wear reaches the limit, if there is a basis for millimetres. */
    Optional<Forecast> forecast(double limitMm);

    /** The forecast as it would be after a measurement that confirmed the estimate, if the method can tell. */
    default Optional<Forecast> forecastIfMeasured(double limitMm) {
        return Optional.empty();
    }

    /** The method's own quantity, from which it makes millimetres; NaN if it has none. */
    default double feature() {
        return Double.NaN;
    }

    /** While there are no millimetres: true if a measurement would bring them nearer. */
    default boolean wantsMeasurement() {
        return true;
    }

    /** Since when the signals have looked like those of a new edge, if they do. */
    default OptionalLong newEdgeSinceMs() {
        return OptionalLong.empty();
    }

    /** What weakens the estimate just now, in words; empty if nothing does. */
    String note();

    /** The state, from which {@link WearMethod#restore} continues with the same results. It names its format. */
    byte[] save();
}
