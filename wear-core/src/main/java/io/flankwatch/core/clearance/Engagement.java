package io.flankwatch.core.clearance;

/**
 * The part of an insert's edge that is in the cut, seen along the cutting speed: a straight flank, and then the nose up to
 * where the next revolution takes over. Vectors are in mm, with a feed and a radial component.
 *
 * @param wearArea ∫ W(s)·n(s) ds for a flank wear of 1 (equations 9 and 10): the force of the pressure on the land, over it
 * @param chipFlow a unit vector at right angles to the chord between the ends of the engagement (Colwell's rule)
 */
record Engagement(Vector wearArea, Vector chipFlow) {
    private static final int STEPS = 24;

    record Vector(double feed, double radial) {
        double length() {
            return Math.hypot(feed, radial);
        }

        Vector unit() {
            return new Vector(feed / length(), radial / length());
        }

        double dot(Vector other) {
            return feed * other.feed + radial * other.radial;
        }
    }

    /**
     * Integrates along the edge.
     *
     * @param leadRadians 0 for a flank at right angles to the feed
     * @param noseWearRatio the wear at the end of the nose over that of the flank
     */
    static Engagement of(double noseRadiusMm, double leadRadians, double noseWearRatio, double feedMm, double depthMm) {
        double flankMm = Math.max(0, depthMm - noseRadiusMm * (1 - Math.sin(leadRadians))) / Math.cos(leadRadians);
        // The angle of the edge's normal from the feed direction.
        double from = flankMm > 0 ? leadRadians : Math.asin(1 - depthMm / noseRadiusMm);
        double to = Math.PI / 2 + Math.asin(Math.min(1, feedMm / (2 * noseRadiusMm)));
        Vector flank = new Vector(flankMm * Math.cos(leadRadians), flankMm * Math.sin(leadRadians));
        double feed = flank.feed();
        double radial = flank.radial();
        for (int i = 0; i < STEPS; i++) {
            double share = (i + 0.5) / STEPS;
            double angle = from + share * (to - from);
            double area = (1 + share * (noseWearRatio - 1)) * noseRadiusMm * (to - from) / STEPS;
            feed += area * Math.cos(angle);
            radial += area * Math.sin(angle);
        }
        Vector acrossChord = new Vector(
                flank.feed() + noseRadiusMm * (Math.sin(to) - Math.sin(from)),
                flank.radial() + noseRadiusMm * (Math.cos(from) - Math.cos(to)));
        return new Engagement(new Vector(feed, radial), acrossChord.unit());
    }

    /**
     * The normal of the plane of cutting speed and chip flow, in which crater wear moves the force. The cutting force
     * lies in that plane, and has no weight.
     */
    Vector craterFreeWeights() {
        return new Vector(-chipFlow.radial(), chipFlow.feed());
    }
}
