package io.flankwatch.core.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Finds the most probable values of parameters that have normal priors, by damped Gauss–Newton steps. For a likelihood
 * the curvature is the outer product of the terms' gradients (Berndt, Hall, Hall and Hausman's method).
 */
final class Fit {

    /** What the numbers that a model returns are. */
    enum Terms {
        /** Errors over their standard deviations. */
        RESIDUALS,
        /** Negative log-likelihoods of single observations. */
        COSTS
    }

    /** No parameter goes further than this many deviations from its prior mean, which keeps every model finite. */
    private static final double REACH = 4;

    private static final double DIFFERENCE = 1e-4;
    private static final double SETTLED = 0.02;

    private final List<Parameter> parameters = new ArrayList<>();

    final class Parameter {
        private final int index = parameters.size();
        private double priorMean;
        private double priorSigma;

        /** A cost per unit, which offsets the pull towards zero on a scatter that is fitted together with its mean. */
        private double pull;

        private double value;
        private double sigma;

        double in(double[] values) {
            return values[index];
        }

        double exp(double[] values) {
            return Math.exp(values[index]);
        }

        /** For a parameter that is the logit of a share. */
        double share(double[] values) {
            return 1 / (1 + Math.exp(-values[index]));
        }

        /** Its posterior standard deviation. */
        double sigma() {
            return sigma;
        }

        void setPriorSigma(double other) {
            priorSigma = other;
        }

        /** Restricted maximum likelihood for a log scatter: so many of its degrees of freedom went into means. */
        Parameter lessDegrees(double degrees) {
            pull = -degrees;
            return this;
        }
    }

    Parameter add(double priorMean, double priorSigma) {
        Parameter parameter = new Parameter();
        parameter.priorMean = priorMean;
        parameter.priorSigma = priorSigma;
        parameter.value = priorMean;
        parameter.sigma = priorSigma;
        parameters.add(parameter);
        return parameter;
    }

    /** A positive parameter, fitted as its logarithm. */
    Parameter addLog(double typical, double scatter) {
        return add(Math.log(typical), scatter);
    }

    double[] values() {
        return parameters.stream().mapToDouble(parameter -> parameter.value).toArray();
    }

    /** Goes on from the present values. The model must be safe to call from several threads. */
    double[] solve(Terms kind, int mostSteps, UnaryOperator<double[]> model) {
        double[] values = values();
        double[] terms = model.apply(values);
        double cost = cost(kind, values, terms);
        double damping = 0;
        for (int step = 0; step < mostSteps; step++) {
            int count = values.length;
            DMatrixRMaj jacobian = jacobian(model, values, terms);
            DMatrixRMaj curvature = CommonOps_DDRM.multTransB(jacobian, jacobian, null);
            DMatrixRMaj weights = new DMatrixRMaj(terms.length, 1, true, terms);
            if (kind == Terms.COSTS) {
                weights.fill(1);
            }
            DMatrixRMaj gradient = CommonOps_DDRM.mult(jacobian, weights, null);
            for (Parameter p : parameters) {
                curvature.add(p.index, p.index, 1);
                gradient.add(p.index, 0, (p.in(values) - p.priorMean) / p.priorSigma + p.pull * p.priorSigma);
            }
            DMatrixRMaj covariance = solve(curvature, 0, CommonOps_DDRM.identity(count));
            parameters.forEach(p -> p.sigma = p.priorSigma * Math.sqrt(covariance.get(p.index, p.index)));
            double before = cost;
            for (int attempt = 0; attempt < 10 && cost == before; attempt++) {
                double[] tried = moved(values, solve(curvature, damping, gradient));
                double[] triedTerms = model.apply(tried);
                double triedCost = cost(kind, tried, triedTerms);
                if (triedCost < cost) {
                    values = tried;
                    terms = triedTerms;
                    cost = triedCost;
                    damping /= 5;
                } else {
                    damping = Math.max(1, 5 * damping);
                }
            }
            if (!(before - cost > SETTLED)) {
                break;
            }
        }
        for (Parameter parameter : parameters) {
            parameter.value = parameter.in(values);
        }
        return values;
    }

    /** One row for each parameter, in units of its prior deviation, so that all are of one scale. */
    private DMatrixRMaj jacobian(UnaryOperator<double[]> model, double[] values, double[] terms) {
        DMatrixRMaj jacobian = new DMatrixRMaj(values.length, terms.length);
        parameters.parallelStream().forEach(parameter -> {
            double[] moved = values.clone();
            moved[parameter.index] += DIFFERENCE * parameter.priorSigma;
            double[] other = model.apply(moved);
            for (int t = 0; t < terms.length; t++) {
                double slope = (other[t] - terms[t]) / DIFFERENCE;
                jacobian.unsafe_set(parameter.index, t, Math.abs(slope) < 1e6 ? slope : 0);
            }
        });
        return jacobian;
    }

    private double[] moved(double[] values, DMatrixRMaj uphill) {
        double[] moved = new double[values.length];
        for (Parameter p : parameters) {
            double score = (p.in(values) - p.priorMean) / p.priorSigma - uphill.get(p.index);
            moved[p.index] = p.priorMean + p.priorSigma * Math.max(-REACH, Math.min(REACH, score));
        }
        return moved;
    }

    private double cost(Terms kind, double[] values, double[] terms) {
        double cost = 0;
        for (double term : terms) {
            cost += kind == Terms.COSTS ? term : term * term / 2;
        }
        for (Parameter p : parameters) {
            cost += Math.pow((p.in(values) - p.priorMean) / p.priorSigma, 2) / 2 + p.pull * p.in(values);
        }
        return cost;
    }

    private static DMatrixRMaj solve(DMatrixRMaj curvature, double damping, DMatrixRMaj right) {
        DMatrixRMaj damped = curvature.copy();
        for (int i = 0; i < damped.numRows; i++) {
            damped.add(i, i, damping + 1e-12 * curvature.get(i, i));
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(damped.numRows);
        DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
        if (solver.setA(damped)) {
            solver.solve(right.copy(), solution);
        }
        return solution;
    }
}
