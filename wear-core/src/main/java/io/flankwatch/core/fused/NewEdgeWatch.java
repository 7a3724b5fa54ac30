package io.flankwatch.core.fused;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Notices an insert that was changed without a word, by Page's test. A second filter supposes that a new edge came in
 * at the start of a cut. It is dropped when it explains the signals worse than the edge's own filter, and believed
 * when it has explained them far better over several cuts.
 */
final class NewEdgeWatch {

    /** The logarithm of the odds at which a new edge is believed. */
    private static final double CONVINCING = 14;

    /** No one cut weighs more than this, so that a stray cut or a soft part does not raise the question alone. */
    private static final double MOST_PER_CUT = 5;

    private final Profile profile;
    private @Nullable EdgeFilter rival;
    private long sinceMs;
    private double evidence;
    private double evidenceInCut;
    private boolean convinced;

    NewEdgeWatch(Profile profile) {
        this.profile = profile;
    }

    /** Call this before the edge's own filter takes the stretch. */
    void before(Stretch stretch, EdgeFilter own) {
        if (!stretch.startsCut() || convinced) {
            return;
        }
        evidence += Math.min(evidenceInCut, MOST_PER_CUT);
        evidenceInCut = 0;
        if (rival == null || evidence <= 0) {
            // An edge that is still running in cannot be told from a new one.
            Growth growth = profile.growth();
            boolean worn = own.wearMm() > growth.initialMm() + growth.runInMm();
            rival = worn ? new EdgeFilter(profile) : null;
            sinceMs = stretch.timeMs() - Math.round(1000 * stretch.cuttingSeconds());
            evidence = 0;
        }
    }

    void after(Stretch stretch, double elapsedSeconds, EdgeFilter own, double ownLogLikelihood) {
        if (rival == null || convinced) {
            return;
        }
        double gained = rival.cut(stretch, elapsedSeconds) - ownLogLikelihood;
        evidenceInCut += Double.isNaN(gained) ? 0 : gained;
        if (evidence + Math.min(evidenceInCut, MOST_PER_CUT) > CONVINCING) {
            // A rival that wins by taking on wear has only found another sharp level.
            convinced = rival.wearMm() < 0.6 * own.wearMm();
            rival = null;
        }
    }

    OptionalLong sinceMs() {
        return convinced ? OptionalLong.of(sinceMs) : OptionalLong.empty();
    }

    /** A measurement has settled the question, one way or the other. */
    void settle() {
        rival = null;
        convinced = false;
    }

    void save(StateWriter out) {
        out.putLong(sinceMs)
                .putDouble(evidence)
                .putDouble(evidenceInCut)
                .putFlag(convinced)
                .putFlag(rival != null);
        if (rival != null) {
            rival.save(out);
        }
    }

    void restore(StateReader in) {
        sinceMs = in.getLong();
        evidence = in.getDouble();
        evidenceInCut = in.getDouble();
        convinced = in.getFlag();
        if (in.getFlag()) {
            rival = EdgeFilter.restore(profile, in);
        }
    }
}
