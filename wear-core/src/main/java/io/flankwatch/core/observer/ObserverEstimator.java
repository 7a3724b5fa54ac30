package io.flankwatch.core.observer;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Doubt;
import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Objection;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.signal.Stretch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The nonlinear observer on one edge, with or without adaptation. */
final class ObserverEstimator implements WearEstimator {
    private static final int FORMAT = 1;

    /** The paper's edge starts with this much wear, and an edge of which nothing is said is within as much of it. */
    private static final double NEW_EDGE_MM = 0.02;

    /** The paper's quieter choice, in rad/min. It is raised where the stability condition asks for more. */
    private static final double USUAL_OMEGA = 5;

    /** A force that stands for less wear than this, or for this much more than the edge can have, fits no edge. */
    private static final double LEAST_MM = -0.1;

    private static final double MARGIN_MM = 0.25;
    private static final double RATE_SCATTER = 0.25;

    private final Setup setup;
    private final Constants constants;
    private final Parameters parameters;
    private final @Nullable Adaptation adaptation;
    private final ForceLine line;
    private final Objection objection = new Objection();
    private final Doubt doubt = new Doubt();

    private Wear observed;

    /** The model's own split of the wear, for the forecast: the observer's gains throw its two parts about. */
    private Wear modelled;

    private Conditions conditions = Conditions.UNKNOWN;
    private double force = Double.NaN;

    /** What is known of the wear at the start, as a standard deviation; infinite for a used edge. */
    private double startSigmaMm;

    /** The wear at the last measurement, or NaN. */
    private double measuredMm = Double.NaN;

    ObserverEstimator(Setup setup, boolean adaptive, double sharpScatter) {
        this.setup = setup;
        constants = Double.isNaN(setup.gain())
                ? setup.constants()
                : setup.constants().withNearest(Parameters.K8, setup.gain());
        parameters = new Parameters(constants);
        adaptation = adaptive ? new Adaptation() : null;
        line = new ForceLine(sharpScatter, adaptive ? constants.get(ObserverMethod.GAIN_SCATTER) : 0);
        boolean stated = !Double.isNaN(setup.initialWearMm());
        observed = halves(stated ? setup.initialWearMm() : NEW_EDGE_MM);
        modelled = observed;
        startSigmaMm = stated ? NEW_EDGE_MM / 4 : setup.used() ? Double.POSITIVE_INFINITY : NEW_EDGE_MM / 2;
    }

    private static Wear halves(double wearMm) {
        return new Wear(Math.min(wearMm / 2, 0.1), 0).withTotal(wearMm);
    }

    @Override
    public void cut(Stretch stretch, double elapsedSeconds) {
        Conditions cut = stretch.conditions();
        if (!Parameters.knows(cut) || !(parameters.at(cut).sharp() > 0)) {
            objection.judged(stretch, "This method needs speed and feed and depth within the range of its force law.");
            return;
        }
        conditions = cut;
        String channel = constants.channelOr("force_cutting_n");
        double level = stretch.level(channel);
        double minutes = elapsedSeconds / 60;
        line.pass(minutes);
        if (!(level > 0)) {
            objection.lacked(stretch, channel);
            coast(minutes);
            return;
        }
        if (Double.isNaN(force)) {
            begin(level, minutes);
        }
        force = level;
        objection.judged(stretch, follow(minutes, stretch.cuttingSeconds() / 60));
    }

    /** The first force shows how far the sharp force is off. The adaptive observer corrects it; the fixed one only doubts it. */
    private void begin(double level, double minutes) {
        double expected = model().run(modelled, minutes / 2).total();
        if (Double.isFinite(startSigmaMm) && adaptation != null) {
            line.observe(unscaled(), level, expected, startSigmaMm * startSigmaMm + noiseVariance(level) / 4);
        } else if (Double.isFinite(startSigmaMm)) {
            line.admitError(unscaled(), Math.max(0, Math.abs(model().wearAt(level) - expected) - NEW_EDGE_MM));
        }
    }

    private String follow(double minutes, double seenMinutes) {
        CutModel model = model();
        double zeta = constants.get(ObserverMethod.ZETA);
        double limitMm = setup.policy().limitMm();
        double bound = model.stabilityBound(Math.max(limitMm, Math.min(1, observed.total() + 0.05)));
        double omega = constants.has(ObserverMethod.OMEGA)
                ? constants.get(ObserverMethod.OMEGA)
                : Math.max(USUAL_OMEGA, 1.2 * bound / zeta);
        double shown = model.wearAt(force);
        if (shown < LEAST_MM
                || shown > Math.max(limitMm, Math.min(observed.total(), 1)) + MARGIN_MM + unknownStartMm()) {
            coast(minutes);
            return "The force does not fit the model's parameters: learn a profile or measure the edge.";
        }
        if (zeta * omega <= bound) {
            coast(minutes);
            return "The observer may be unstable for this cut: raise omega_n or leave it unset.";
        }
        // After ten time constants the observer has forgotten its start, so the model alone covers the time before.
        double fed = Math.min(seenMinutes, 10 / omega);
        coast(Math.max(0, minutes - fed));
        CutModel.Gains gains = model.gains(zeta, omega);
        observed = adaptation == null
                ? model.observe(observed, fed, force, gains)
                : adaptation.step(
                        line.apply(parameters.at(conditions)),
                        conditions,
                        observed,
                        fed,
                        force,
                        noiseVariance(force) * Math.pow(model.gain(), 2),
                        gains);
        modelled = model.run(modelled, Math.min(minutes, fed)).withTotal(wear());
        if (!(Math.abs(observed.total()) < Measurement.LARGEST_MM)) {
            setWear(Math.max(0, shown));
        }
        return "";
    }

    private double unknownStartMm() {
        return Double.isFinite(startSigmaMm) ? 0 : MARGIN_MM;
    }

    private void coast(double minutes) {
        Wear next = model().run(modelled, minutes);
        observed = observed.plus(next.plus(modelled, -1), 1);
        modelled = next;
    }

    @Override
    public Verdict measure(Measurement measurement, double elapsedSeconds) {
        double sigma = measurement.sigmaOr(setup.readingSigmaMm());
        if (Double.isNaN(force)) {
            observed = halves(measurement.wearMm());
            modelled = observed;
            startSigmaMm = sigma;
            return Verdict.APPLIED;
        }
        double error = measurement.wearMm() - model().wearAt(force);
        Interval wear = wearMm().orElse(null);
        Doubt.Ruling ruling = wear == null
                ? Doubt.Ruling.CONFIRMED
                : doubt.judge(measurement.wearMm() - wear.value(), Math.pow(wear.sigma(), 2), sigma * sigma);
        if (ruling == Doubt.Ruling.WILD) {
            return Verdict.DOUBTED;
        }
        line.admitError(unscaled(), ruling == Doubt.Ruling.CONFIRMED ? 10 * error : fixedGainSigmaMm());
        line.observe(unscaled(), force, measurement.wearMm(), sigma * sigma + noiseVariance(force) / 4);
        setWear(Math.max(0, Math.min(model().wearAt(force), Measurement.LARGEST_MM)));
        measuredMm = measurement.wearMm();
        objection.drop();
        return Verdict.APPLIED;
    }

    private void setWear(double wearMm) {
        modelled = new Wear(Math.min(modelled.abrasion(), wearMm), 0).withTotal(wearMm);
        observed = modelled;
        if (adaptation != null) {
            adaptation.restart();
        }
    }

    private CutModel unscaled() {
        CutModel model = parameters.at(conditions);
        return adaptation == null ? model : adaptation.apply(model, conditions);
    }

    private CutModel model() {
        return line.apply(unscaled());
    }

    private double wear() {
        return Math.max(0, Math.min(observed.total(), Measurement.LARGEST_MM));
    }

    /** What the scatter of a force means for the wear, in mm². */
    private double noiseVariance(double level) {
        return Math.pow(constants.get(ObserverMethod.FORCE_SCATTER) * level / model().gain(), 2);
    }

    /** The fixed observer's gain is in doubt too, though no measurement corrects it. */
    private double fixedGainSigmaMm() {
        return adaptation != null
                ? 0
                : constants.get(ObserverMethod.GAIN_SCATTER)
                        * Math.abs(wear() - (Double.isNaN(measuredMm) ? 0 : measuredMm));
    }

    @Override
    public Optional<Interval> wearMm() {
        if (Double.isNaN(force) || !objection.text().isEmpty() || waitsForMeasurement()) {
            return Optional.empty();
        }
        CutModel model = model();
        double variance = line.wearVariance(unscaled(), wear())
                + noiseVariance(model.force(wear()))
                + Math.pow(fixedGainSigmaMm(), 2)
                + (adaptation == null
                        ? 0
                        : adaptation.sharpVariance(conditions) * Math.pow(model.sharp() / model.gain(), 2));
        return Optional.of(Interval.around(wear(), Math.min(Math.sqrt(variance), Measurement.LARGEST_MM)));
    }

    /** Force alone cannot tell a higher sharp force from more wear. */
    private boolean waitsForMeasurement() {
        return adaptation != null
                && Double.isInfinite(startSigmaMm)
                && Double.isNaN(measuredMm)
                && !constants.has(Parameters.K4);
    }

    /** The model runs on under the present cut. */
    @Override
    public Optional<Forecast> forecast(double limitMm) {
        return wearMm().map(wear -> {
            CutModel model = model();
            return score -> {
                Wear start = modelled.withTotal(Math.max(0, wear.value() - score * wear.sigma() / Math.sqrt(2)));
                return Math.min(
                        Forecast.LONGEST_SECONDS,
                        60 * model.minutesTo(start, limitMm) * Math.exp(score * RATE_SCATTER / Math.sqrt(2)));
            };
        });
    }

    @Override
    public boolean wantsMeasurement() {
        return !Double.isNaN(force);
    }

    @Override
    public String note() {
        if (!objection.text().isEmpty()) {
            return objection.text();
        }
        String basis = waitsForMeasurement()
                ? "The edge is not new: millimetres need a measurement."
                : constants.has(Parameters.K4) ? "" : "This rests on the published parameters of one tool and steel.";
        return (basis + " " + doubt.note()).strip();
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT).putConditions(conditions).putDoubles(force, startSigmaMm, measuredMm);
        out.putDoubles(observed.abrasion(), observed.diffusion(), modelled.abrasion(), modelled.diffusion());
        line.save(out);
        objection.save(out);
        doubt.save(out);
        if (adaptation != null) {
            adaptation.save(out);
        }
        return out.toBytes();
    }

    ObserverEstimator restore(byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        conditions = in.getConditions();
        force = in.getDouble();
        startSigmaMm = in.getDouble();
        measuredMm = in.getDouble();
        observed = new Wear(in.getDouble(), in.getDouble());
        modelled = new Wear(in.getDouble(), in.getDouble());
        line.restore(in);
        objection.restore(in);
        doubt.restore(in);
        if (adaptation != null) {
            adaptation.restore(in);
        }
        return this;
    }
}
