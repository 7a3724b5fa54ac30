package io.flankwatch.core.life;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Verdict;
import java.util.List;

/**
 * A change to a tool's history: every estimate from {@code fromMs} on is replaced by these.
 *
 * @param estimates in order of time; of two with the same time, the later counts
 * @param judged the measurements that were weighed for it
 */
public record Revision(long fromMs, List<Estimate> estimates, List<Judged> judged) {

    /** Replaces nothing. */
    public static final Revision NONE = new Revision(Long.MAX_VALUE, List.of(), List.of());

    public record Judged(Measurement measurement, Verdict verdict) {}

    public Revision {
        estimates = List.copyOf(estimates);
        judged = List.copyOf(judged);
    }
}
