package io.flankwatch.core.profile;

import java.util.Map;

/** A quantity as a power law of speed, feed and depth, times a factor for the material. */
public record Law(
        double typical,
        double speedExponent,
        double feedExponent,
        double depthExponent,
        Map<String, Double> materials) {

    public Law {
        Limits.within("typical", typical, 1e-18, 1e15);
        Limits.within("speed_exponent", speedExponent, -20, 20);
        Limits.within("feed_exponent", feedExponent, -20, 20);
        Limits.within("depth_exponent", depthExponent, -20, 20);
        materials.values().forEach(factor -> Limits.within("a material's factor", factor, 1e-6, 1e6));
        materials = Map.copyOf(materials);
    }

    public double at(Envelope.Point point) {
        return typical * relativeAt(point);
    }

    public double relativeAt(Envelope.Point point) {
        double power = speedExponent * point.speed() + feedExponent * point.feed() + depthExponent * point.depth();
        return Math.exp(power) * (materials.isEmpty() ? 1 : materials.getOrDefault(point.material(), 1.0));
    }
}
