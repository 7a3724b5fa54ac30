package io.flankwatch.core.steps;

import io.flankwatch.core.index.IndexMethod;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;

/** One of the three methods, by the condition that it lets change. */
public final class StepMethod extends IndexMethod {
    public static final StepMethod SPEED = new StepMethod("method-1", Varied.SPEED);
    public static final StepMethod DEPTH = new StepMethod("method-2", Varied.DEPTH);
    public static final StepMethod FEED = new StepMethod("method-3", Varied.FEED);

    private final Varied varied;

    private StepMethod(String id, Varied varied) {
        super(id);
        this.varied = varied;
    }

    @Override
    protected WearIndex index(Profile profile, Constants given) {
        Segments segments = new Segments(varied, given.channelOr("force_cutting_n"));
        return varied == Varied.FEED ? new RatioIndex(segments) : new SlopeIndex(segments, varied == Varied.DEPTH);
    }
}
