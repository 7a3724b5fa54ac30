package io.flankwatch.estimator;

import io.flankwatch.core.profile.Profile;
import io.flankwatch.files.profile.ProfileReader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps the profiles in use parsed, since every stretch needs one. */
final class Profiles {
    private static final int MOST = 2000;

    private final Map<String, Profile> parsed = new ConcurrentHashMap<>();

    Profile parsed(String key, Supplier<String> yaml) {
        if (parsed.size() > MOST) {
            parsed.clear();
        }
        return parsed.computeIfAbsent(key, absent -> ProfileReader.parse("profile_yaml", yaml.get()));
    }
}
