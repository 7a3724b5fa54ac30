package io.flankwatch.core.profile;

import io.flankwatch.core.Conditions;
import java.util.List;

/** The conditions that a profile was learnt under. Its laws are stated at their typical values. */
public record Envelope(Range speedMMin, Range feedMmRev, Range depthMm, List<String> materials) {

    public Envelope {
        materials = List.copyOf(materials);
    }

    /** Has these conditions as its typical ones. */
    public static Envelope around(Conditions typical) {
        return new Envelope(
                Range.at(typical.speedMMin()), Range.at(typical.feedMmRev()), Range.at(typical.depthMm()), List.of());
    }

    /** All three are NaN for a condition that was never recorded. */
    public record Range(double low, double typical, double high) {

        public static final Range UNKNOWN = new Range(Double.NaN, Double.NaN, Double.NaN);

        public Range {
            if (!Double.isNaN(typical) && !(low > 0 && low <= typical && typical <= high && high < 1e6)) {
                throw new IllegalArgumentException("a range must be [low, typical, high], rising and above 0");
            }
        }

        static Range at(double value) {
            return value > 0 ? new Range(value, value, value) : UNKNOWN;
        }

        /** The logarithm of the value over the typical one; 0 if either is unknown. */
        double logRatio(double value) {
            return value > 0 && typical > 0 ? Math.max(-5, Math.min(5, Math.log(value / typical))) : 0;
        }

        double logDistanceOutside(double value) {
            return value > high ? Math.log(value / high) : value < low && value > 0 ? Math.log(low / value) : 0;
        }
    }

    /** Conditions as the laws take them: logarithms of ratios to the typical values. */
    public record Point(double speed, double feed, double depth, String material) {
        public static final Point TYPICAL = new Point(0, 0, 0, "");
    }

    public Point locate(Conditions conditions) {
        return new Point(
                speedMMin.logRatio(conditions.speedMMin()),
                feedMmRev.logRatio(conditions.feedMmRev()),
                depthMm.logRatio(conditions.depthMm()),
                conditions.material());
    }

    /** How far the conditions lie outside the learnt ones, as a logarithm; 0 inside. */
    public double distanceOutside(Conditions conditions) {
        return speedMMin.logDistanceOutside(conditions.speedMMin())
                + feedMmRev.logDistanceOutside(conditions.feedMmRev())
                + depthMm.logDistanceOutside(conditions.depthMm());
    }

    /** True if the profile was learnt on named materials, and this is none of them. */
    public boolean isForeign(String material) {
        return !materials.isEmpty() && !materials.contains(material) && (!material.isEmpty() || materials.size() > 1);
    }
}
