package io.flankwatch.core.process;

import org.jspecify.annotations.Nullable;

/** The detectors of damage to the edge, armed for one settled load. */
final class EdgeWatch {
    private final Trace trace;
    private final AirLevel air;
    private final Cut cut;
    private final StepDetector steps;
    private final @Nullable InterruptedCutDetector rhythm;
    private BreakageDetector fine;
    private BreakageDetector coarse;

    /** The trace's last {@code settled} samples are steady, and its last {@code known} belong to this cut. */
    EdgeWatch(Trace trace, AirLevel air, Cut cut, int settled, int known) {
        this.trace = trace;
        this.air = air;
        this.cut = cut;
        steps = new StepDetector(trace, air, cut, settled);
        rhythm = air.force() ? new InterruptedCutDetector(trace, cut, known) : null;
        learnLevel(settled);
    }

    private void learnLevel(int samples) {
        fine = new BreakageDetector(trace, air, cut, BreakageDetector.FINE_TICK_SECONDS, samples);
        coarse = new BreakageDetector(trace, air, cut, BreakageDetector.COARSE_TICK_SECONDS, samples);
    }

    Cut cut() {
        return cut;
    }

    /** Whether the load has collapsed, and it is not yet decided why. */
    boolean suspects() {
        return fine.suspects() || coarse.suspects();
    }

    /** The period in which the load comes and goes; 0 if it does not. */
    double periodSeconds() {
        return rhythm == null ? 0 : rhythm.periodSeconds();
    }

    /**
     * Takes the trace's newest sample.
     *
     * @param slotted whether the work is known to have slots or holes, which may begin anywhere
     */
    @Nullable
    Alarm next(boolean chattering, boolean slotted) {
        Alarm broke = fine.next(chattering || slotted);
        broke = broke == null ? coarse.next(chattering || slotted) : broke;
        Alarm inRhythm = rhythm == null ? null : rhythm.next(chattering);
        if (broke != null || inRhythm != null) {
            return broke == null ? inRhythm : broke;
        }
        Alarm step = steps.next();
        if (step == null || chattering || air.mayBeOffset() || (slotted && step.kind() == Alarm.Kind.BREAKAGE)) {
            return null;
        }
        // The step is no dip to learn from: an edge that has chipped often breaks next.
        learnLevel(steps.lastingSamples());
        return step;
    }
}
