package io.flankwatch.launcher.console;

import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when an edge is to be changed, and what it came with. */
public final class EdgeOptions {
    @Option(names = "--limit", paramLabel = "MM", description = "The wear limit. Default: the profile's, or 0.3.")
    public @Nullable Double limitMm;

    @Option(
            names = "--risk",
            paramLabel = "SHARE",
            description = "The accepted risk of passing the limit before the next chance to change. Default: the"
                    + " profile's, or 0.05.")
    public @Nullable Double risk;

    @Option(
            names = "--part-seconds",
            paramLabel = "S",
            description = "The edge's cutting time in one part. Default: found from the recording.")
    public @Nullable Double partSeconds;

    @Option(names = "--initial-wear", paramLabel = "MM", description = "The wear that the edge came with.")
    public @Nullable Double initialWearMm;

    @Option(names = "--used", description = "The edge is not new, and its wear is unknown.")
    public boolean used;

    public Setup setup(@Nullable Profile profile) {
        return Console.checked(() -> {
            Setup setup = Setup.of(profile);
            setup = setup.withPolicy(setup.policy().with(limitMm, risk, partSeconds));
            setup = initialWearMm == null ? setup : setup.withInitialWear(initialWearMm);
            return used ? setup.asUsed() : setup;
        });
    }
}
