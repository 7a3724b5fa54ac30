package io.flankwatch.core.estimate;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;

/** Keeps the reason why a method cannot be believed just now. One that comes with every part does not flicker. */
public final class Objection {
    private static final double MEMORY_SECONDS = 120;
    private static final double TOLERATED_SHARE = 0.1;

    /** Entries and short cuts have no steady level, so a signal counts as missing only after this much cutting. */
    private static final double BLIND_SECONDS = 20;

    private String reason = "";
    private String missing = "";
    private boolean latest;
    private double share;
    private double blindSeconds;

    /** Takes a stretch that had the method's signals, with what is wrong with it; empty if nothing is. */
    public void judged(Stretch stretch, String wrong) {
        latest = !wrong.isEmpty();
        reason = latest ? wrong : reason;
        share += -Math.expm1(-stretch.cuttingSeconds() / MEMORY_SECONDS) * ((latest ? 1 : 0) - share);
        blindSeconds = 0;
        missing = "";
    }

    /** Takes a stretch that lacked this signal. */
    public void lacked(Stretch stretch, String signal) {

        blindSeconds += stretch.cuttingSeconds();
        missing = blindSeconds > BLIND_SECONDS
                ? "This method needs " + signal + " and has no usable level of it."
                : missing;
    }

    /** A measurement has answered it. */
    public void drop() {
        latest = false;
        share = 0;
    }

    /** Empty if there is none. */
    public String text() {
        return !missing.isEmpty() ? missing : latest || share > TOLERATED_SHARE ? reason : "";
    }

    public void save(StateWriter out) {
        out.putText(reason).putText(missing).putFlag(latest).putDoubles(share, blindSeconds);
    }

    public void restore(StateReader in) {
        reason = in.getText();
        missing = in.getText();
        latest = in.getFlag();
        share = in.getDouble();
        blindSeconds = in.getDouble();
    }
}
