package io.flankwatch.simulator;

import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Profiles as a user would write them by hand. */
final class ProfileOf {
    private ProfileOf() {}

    static Profile method(String method, Map<String, Double> numbers) {
        Map<String, List<Double>> values = new HashMap<>();
        numbers.forEach((name, number) -> values.put(name, List.of(number)));
        return Profile.BLANK.withUse(method, Policy.DEFAULT).withMethods(Map.of(method, new Constants("", values)));
    }
}
