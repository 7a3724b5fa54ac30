package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.life.Methods;
import java.util.ArrayList;
import java.util.List;

/** Estimates a finished life as if it were live, and sets the estimates beside the readings that they did not see. */
public final class Trial {

    /** In a recalibrated trial the estimator is handed every third reading. */
    public static final int HANDED_OVER_EVERY = 3;

    /** A reading that was kept back, and the last estimate before it. */
    public record Check(Measurement reading, Interval estimate) {
        public double errorMm() {
            return estimate.value() - reading.wearMm();
        }

        public boolean holds() {
            return estimate.low() <= reading.wearMm() && reading.wearMm() <= estimate.high();
        }
    }

    private Trial() {}

    /** A reading from before the first cut is the wear that the edge came with, and is always handed over. */
    public static List<Check> run(Setup setup, RecordedLife life, boolean recalibrated) {
        return run(setup, Timeline.of(life), recalibrated);
    }

    static List<Check> run(Setup setup, Timeline life, boolean recalibrated) {
        WearEstimator estimator = Methods.named(setup.method()).start(setup);
        List<Check> checks = new ArrayList<>();
        boolean hasCut = false;
        int readings = 0;
        double unseenSeconds = 0;
        for (Timeline.Step step : life.steps()) {
            Measurement reading = step.measurement();
            unseenSeconds += step.seconds();
            if (step.stretch() != null) {
                estimator.cut(step.stretch(), unseenSeconds);
                hasCut = true;
                unseenSeconds = 0;
            } else if (reading != null && (!hasCut || (recalibrated && ++readings % HANDED_OVER_EVERY == 0))) {
                estimator.measure(reading, unseenSeconds);
                unseenSeconds = 0;
            } else if (reading != null) {
                estimator.wearMm().ifPresent(wear -> checks.add(new Check(reading, wear)));
            }
        }
        return checks;
    }
}
