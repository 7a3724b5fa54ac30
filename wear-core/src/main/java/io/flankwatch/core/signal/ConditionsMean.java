package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;

/** The weighted mean of conditions. Each number is averaged over the times it was known. */
final class ConditionsMean {

    private final double[] means = new double[3];
    private final double[] weights = new double[3];
    private String material = "";

    void add(Conditions conditions, double weight) {
        add(0, conditions.speedMMin(), weight);
        add(1, conditions.feedMmRev(), weight);
        add(2, conditions.depthMm(), weight);
        material = conditions.material();
    }

    /** A running mean, unlike a sum, returns a constant input exactly. */
    private void add(int index, double value, double weight) {
        if (Double.isFinite(value) && weight > 0) {
            weights[index] += weight;
            means[index] += (value - means[index]) * (weight / weights[index]);
        }
    }

    /** Returns the mean and starts again. */
    Conditions take() {
        return new Conditions(take(0), take(1), take(2), material);
    }

    private double take(int index) {
        double mean = weights[index] > 0 ? means[index] : Double.NaN;
        means[index] = 0;
        weights[index] = 0;
        return mean;
    }

    void save(StateWriter out) {
        for (int i = 0; i < means.length; i++) {
            out.putDouble(means[i]).putDouble(weights[i]);
        }
        out.putText(material);
    }

    void restore(StateReader in) {
        for (int i = 0; i < means.length; i++) {
            means[i] = in.getDouble();
            weights[i] = in.getDouble();
        }
        material = in.getText();
    }
}
