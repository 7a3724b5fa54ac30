package io.flankwatch.api.profiles;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.core.learn.Challenge;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.Fields;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Numbers the versions of each profile, and knows which one a tool is due. A name can have several active versions:
 * collectors that bring different files under one name each keep their own.
 */
@Service
@Transactional
public class ProfileLibrary {
    /** Mounted tools may now be due another version. */
    public record Activated() {}

    private final ProfileVersions versions;
    private final JdbcClient db;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    ProfileLibrary(ProfileVersions versions, JdbcClient db, ApplicationEventPublisher events, Clock clock) {
        this.versions = versions;
        this.db = db;
        this.events = events;
        this.clock = clock;
    }

    /** Finds the version with this content, or adds one: with the number that it states, if that is above all others. */
    public ProfileVersion register(Profile profile, ProfileVersion.Origin origin) {
        lock();
        return versions.findByNameAndDigest(profile.name(), ProfileVersion.digest(profile))
                .orElseGet(() -> {
                    int last = versions.findByNameOrderByVersionDesc(profile.name()).stream()
                            .mapToInt(ProfileVersion::version)
                            .max()
                            .orElse(0);
                    Profile numbered = profile.named(profile.name(), Math.max(last + 1, profile.version()));
                    return versions.saveAndFlush(new ProfileVersion(numbered, origin, clock.instant()));
                });
    }

    /** The highest active version. */
    public ProfileVersion active(String name) {
        return all(name).stream().filter(ProfileVersion::isActive).findFirst().orElseThrow();
    }

    /** The active version of a tool's profile, or the one learnt for its station if it has none. */
    public Optional<ProfileVersion> dueFor(@Nullable Long profileId, String machine, String station) {
        return Optional.ofNullable(profileId)
                .or(() -> db.sql("select profile_id from station_profile where machine = ? and station = ?")
                        .params(machine, station)
                        .query(Long.class)
                        .optional())
                .flatMap(versions::findById)
                .flatMap(version -> versions.findById(version.activeId()));
    }

    public List<ProfileVersion> learning() {
        return versions.findByReplacedByIsNullAndLearningIsTrue();
    }

    /** Highest first. */
    List<ProfileVersion> all(String name) {
        List<ProfileVersion> all = Names.isValid(name) ? versions.findByNameOrderByVersionDesc(name) : List.of();
        if (all.isEmpty()) {
            throw Refusal.notFound("no profile has the name " + BadInputException.quote(name));
        }
        return all;
    }

    public ProfileVersion version(String name, int number) {
        return all(name).stream()
                .filter(version -> version.version() == number)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("the profile " + name + " has no version " + number));
    }

    ProfileVersion upload(Profile profile) {
        return activate(
                profile.name(),
                register(profile, ProfileVersion.Origin.UPLOADED).version(),
                true);
    }

    /** Makes this the only active version. Going back stops the learning unless told otherwise, or it would be undone. */
    ProfileVersion activate(String name, int number, @Nullable Boolean learning) {
        lock();
        ProfileVersion chosen = version(name, number);
        List<ProfileVersion> all = all(name);
        all.forEach(version -> version.giveWayTo(chosen));
        chosen.learn(learning == null ? all.get(0).version() == number : learning);
        events.publishEvent(new Activated());
        return chosen;
    }

    /** Puts the winner of a challenge in the incumbent's place, unless someone has chosen otherwise meanwhile. */
    public Optional<ProfileVersion> succeed(long incumbentId, Challenge challenge, List<UUID> lives) {
        lock();
        ProfileVersion incumbent = versions.findById(incumbentId).orElseThrow();
        if (!incumbent.isActive() || !incumbent.isLearning()) {
            return Optional.empty();
        }
        ProfileVersion successor = addLearnt(incumbent.name(), challenge, lives);
        all(incumbent.name()).stream()
                .filter(version -> version.activeId() == incumbentId)
                .forEach(version -> version.giveWayTo(successor));
        events.publishEvent(new Activated());
        return Optional.of(successor);
    }

    /** Gives a station its first profile. */
    public ProfileVersion found(String machine, String station, Challenge challenge, List<UUID> lives) {
        String name = machine + "." + station;
        String derived = "station " + Fields.derivedUuid(machine, station);
        ProfileVersion first = addLearnt(Names.isValid(name) ? name : derived, challenge, lives);
        db.sql("insert into station_profile values (?, ?, ?) on conflict do nothing")
                .params(machine, station, first.id())
                .update();
        events.publishEvent(new Activated());
        return first;
    }

    private ProfileVersion addLearnt(String name, Challenge challenge, List<UUID> lives) {
        ProfileVersion learnt =
                register(challenge.successor().orElseThrow().named(name, 1), ProfileVersion.Origin.LEARNT);
        learnt.won(challenge);
        // After a rollback the same lives give the same version again.
        learnt.giveWayTo(learnt);
        lives.forEach(life -> db.sql("insert into profile_life values (?, ?) on conflict do nothing")
                .params(learnt.id(), life)
                .update());
        return learnt;
    }

    private void lock() {
        db.sql("select pg_advisory_xact_lock(hashtext('profiles'))").query().listOfRows();
    }
}
