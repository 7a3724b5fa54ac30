package io.flankwatch.core.clearance;

import io.flankwatch.core.index.IndexMethod;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;

/** The index is P·W in N/mm, so the gain is the mean pressure P on the wear land. */
public final class ClearanceMethod extends IndexMethod {
    static final Constant NOSE_RADIUS = new Constant("nose_radius_mm", 0.8, 0.01, 50, "");
    static final Constant LEAD_ANGLE = new Constant("lead_angle_deg", 0, -30, 80, "90 less the entering angle");
    static final Constant NOSE_WEAR =
            new Constant("nose_wear_ratio", 0.6, 0, 5, "wear at the end of the nose over that of the flank");
    static final Constant CANCEL_CRATER =
            new Constant("cancel_crater", 1, 0, 1, "0 takes the force along the wear's own direction");

    public ClearanceMethod() {
        super("clearance", NOSE_RADIUS, LEAD_ANGLE, NOSE_WEAR, CANCEL_CRATER);
    }

    @Override
    protected WearIndex index(Profile profile, Constants given) {
        return new ClearanceIndex(profile, given);
    }
}
