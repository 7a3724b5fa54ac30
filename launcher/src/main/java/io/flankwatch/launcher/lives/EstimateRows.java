package io.flankwatch.launcher.lives;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.life.Revision;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.files.Findings;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes estimates as CSV, and remarks on what a reader of the rows should not miss. */
final class EstimateRows implements Consumer<Estimate> {
    private static final String HEADINGS = "time_s,cutting_time_s,wear_mm,wear_low_mm,wear_high_mm,"
            + "remaining_s,remaining_low_s,remaining_high_s,state,"
            + "remaining_parts,remaining_low_parts,remaining_high_parts,trend,measure_now,new_edge_suspected,"
            + "method,profile,profile_version,wear_accelerating,feature,note\n";
    private static final int MOST_REMARKS = 10;

    private final PrintWriter out;
    private final Findings findings;
    private final String source;
    private final Set<String> notes = new HashSet<>();
    private @Nullable Estimate last;

    EstimateRows(PrintWriter out, Setup setup, Findings findings) {
        this.out = out;
        this.findings = findings;
        Profile profile = setup.profile();
        // A profile's name holds no comma or quote, and cannot begin as a formula does.
        source = setup.method() + (profile == null ? ",," : "," + profile.name() + "," + profile.version());
    }

    @Override
    public void accept(Estimate estimate) {
        if (last == null) {
            out.print(HEADINGS);
        }
        Long newEdge = estimate.newEdgeSinceMs();
        out.print(String.join(
                        ",",
                        seconds(estimate.timeMs()),
                        cell(estimate.cuttingSeconds(), 2),
                        cells(estimate.wearMm(), 5),
                        cells(estimate.remainingSeconds(), 1),
                        estimate.state().name(),
                        cells(estimate.remainingParts(), 1),
                        cell(estimate.trend(), 4),
                        String.valueOf(estimate.measureNow()),
                        String.valueOf(newEdge != null),
                        source,
                        String.valueOf(estimate.accelerating()),
                        cell(estimate.feature(), 5),
                        estimate.note().replace(',', ';'))
                + "\n");
        if (newEdge != null && (last == null || last.newEdgeSinceMs() == null)) {
            findings.note("the signals look like those of a new edge from " + seconds(newEdge) + " s on");
        }
        if (estimate.accelerating() && (last == null || !last.accelerating())) {
            findings.note("at " + seconds(estimate.timeMs()) + " s: the wear has begun to accelerate");
        }
        if (!estimate.note().isEmpty() && notes.size() < MOST_REMARKS && notes.add(estimate.note())) {
            findings.note("at " + seconds(estimate.timeMs()) + " s: " + estimate.note());
        }
        last = estimate;
    }

    void remarkOn(Revision.Judged judged) {
        if (judged.verdict() != Verdict.APPLIED) {
            Measurement reading = judged.measurement();
            findings.note("the reading of " + reading.wearMm() + " mm at " + seconds(reading.timeMs()) + " s is "
                    + judged.verdict().name().toLowerCase(Locale.ROOT));
        }
    }

    void finish() {
        if (last == null) {
            out.print(HEADINGS);
            findings.note("no cut was found in the recording");
        }
    }

    private static String seconds(long timeMs) {
        return BigDecimal.valueOf(timeMs, 3).toPlainString();
    }

    private static String cells(@Nullable Interval interval, int decimals) {
        return interval == null
                ? ",,"
                : cell(interval.value(), decimals) + "," + cell(interval.low(), decimals) + ","
                        + cell(interval.high(), decimals);
    }

    private static String cell(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "";
    }
}
