package io.flankwatch.core.power;

import io.flankwatch.core.index.IndexMethod;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;

/** The index is the distance D of the power laws' parameters from those of the new tool. */
public final class PowerMethod extends IndexMethod {
    public PowerMethod() {
        super("power-model");
    }

    @Override
    protected WearIndex index(Profile profile, Constants given) {
        return new PowerIndex(profile, given.channel());
    }
}
