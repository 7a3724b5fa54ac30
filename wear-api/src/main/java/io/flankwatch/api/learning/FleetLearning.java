package io.flankwatch.api.learning;

import io.flankwatch.api.audit.Audit;
import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.core.learn.Challenge;
import io.flankwatch.core.learn.RecordedLife;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** From time to time, lets a profile learnt from the latest lives challenge each one in use. */
@Component
class FleetLearning {
    private static final Logger LOG = LoggerFactory.getLogger(FleetLearning.class);

    private final ProfileLibrary library;
    private final RetiredLives lives;
    private final Audit audit;
    private final MeterRegistry meters;

    /** The lives of each contestant's last challenge. The same lives would give the same outcome. */
    private final Map<Object, List<RetiredLives.Life>> tried = new HashMap<>();

    FleetLearning(ProfileLibrary library, RetiredLives lives, Audit audit, MeterRegistry meters) {
        this.audit = audit;
        this.library = library;
        this.lives = lives;
        this.meters = meters;
    }

    @Scheduled(
            initialDelayString = "${flankwatch.learning.interval}",
            fixedDelayString = "${flankwatch.learning.interval}")
    void learn() {
        for (ProfileVersion incumbent : library.learning()) {
            List<RetiredLives.Life> found = lives.of(incumbent.id());
            challenge(incumbent.name() + " version " + incumbent.version(), incumbent, found)
                    .flatMap(won -> library.succeed(incumbent.id(), won, ids(found)))
                    .ifPresent(this::announce);
        }
        for (RetiredLives.Place place : lives.placesWithoutProfile()) {
            List<RetiredLives.Life> found = lives.at(place);
            challenge(place, null, found)
                    .map(won -> library.found(place.machine(), place.station(), won, ids(found)))
                    .ifPresent(this::announce);
        }
    }

    /** Empty unless a challenge was due, and was won. */
    private Optional<Challenge> challenge(
            Object contestant, @Nullable ProfileVersion incumbent, List<RetiredLives.Life> found) {
        List<RetiredLives.Life> unseen =
                found.stream().filter(life -> !life.seen()).toList();
        if (unseen.size() < Challenge.FEWEST_NEW_LIVES || found.equals(tried.get(contestant))) {
            return Optional.empty();
        }
        List<RecordedLife> old =
                found.stream().filter(RetiredLives.Life::seen).map(lives::read).toList();
        List<RecordedLife> recent = unseen.stream().map(lives::read).toList();
        tried.put(contestant, found);
        try {
            Challenge challenge = Challenge.hold(incumbent == null ? null : incumbent.parsed(), old, recent);
            boolean won = challenge.successor().isPresent();
            meters.counter("flankwatch.challenges", "outcome", won ? "adopted" : "kept")
                    .increment();
            return won ? Optional.of(challenge) : Optional.empty();
        } catch (RuntimeException e) {
            LOG.warn("Nothing could be learnt for {}: {}", contestant, e.getMessage());
            meters.counter("flankwatch.challenges", "outcome", "failed").increment();
            return Optional.empty();
        }
    }

    private void announce(ProfileVersion adopted) {
        audit.add("fleet learning", "adopted a profile", adopted.name() + ", version " + adopted.version());
    }

    private static List<UUID> ids(List<RetiredLives.Life> found) {
        return found.stream().map(RetiredLives.Life::id).toList();
    }
}
