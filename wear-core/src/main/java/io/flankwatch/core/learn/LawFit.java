package io.flankwatch.core.learn;

import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The parameters of one {@link Law} in a {@link Fit}. */
final class LawFit {

    /** What is believed of an exponent before any data. */
    record Exponent(double mean, double sigma) {}

    private final Fit.Parameter typical;
    private final List<Fit.Parameter> exponents = new ArrayList<>();
    private final Map<String, Fit.Parameter> materials = new TreeMap<>();

    /** @param priors for speed, feed and depth */
    LawFit(Fit fit, Envelope envelope, double typical, double scatter, double materialScatter, List<Exponent> priors) {
        this.typical = fit.addLog(typical, scatter);
        priors.forEach(prior -> exponents.add(fit.add(prior.mean(), prior.sigma())));
        if (envelope.materials().size() > 1) {
            envelope.materials().forEach(material -> materials.put(material, fit.add(0, materialScatter)));
        }
    }

    Law law(double[] values) {
        Map<String, Double> factors = new TreeMap<>();
        materials.forEach((material, parameter) -> factors.put(material, parameter.exp(values)));
        return new Law(
                Math.max(1e-18, Math.min(typical.exp(values), 1e15)),
                exponents.get(0).in(values),
                exponents.get(1).in(values),
                exponents.get(2).in(values),
                factors);
    }

    double exponentSigma(int index) {
        return exponents.get(index).sigma();
    }
}
