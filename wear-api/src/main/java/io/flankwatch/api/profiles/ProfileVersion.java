package io.flankwatch.api.profiles;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.learn.Challenge;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One version of a profile. Its text never changes. */
@Entity
@Table(name = "profile")
public class ProfileVersion {
    public enum Origin {
        UPLOADED,
        COLLECTOR,
        LEARNT
    }

    record ProfileView(
            String name,
            int version,
            boolean active,

            @Schema(description = "A better version may be learnt from the tools that retire")
            boolean learning,

            Origin origin,
            Instant createdAt,
            int lives,

            @Schema(description = "Of a learnt version: the mean error on lives left out") @Nullable
            Double errorMm,

            @Schema(description = "That of the version before, on the same lives") @Nullable
            Double predecessorErrorMm) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    private String name;
    private int version;
    private String yaml;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String digest;

    @Enumerated(EnumType.STRING)
    private Origin origin;

    private Instant createdAt;
    private int lives;
    private @Nullable Long replacedBy;
    private boolean learning = true;
    private @Nullable Double errorMm;
    private @Nullable Double predecessorErrorMm;

    protected ProfileVersion() {}

    ProfileVersion(Profile profile, Origin origin, Instant createdAt) {
        name = profile.name();
        version = profile.version();
        yaml = ProfileWriter.yaml(profile);
        digest = digest(profile);
        lives = profile.lives();
        this.origin = origin;
        this.createdAt = createdAt;
    }

    static String digest(Profile profile) {
        return ProfileReader.digest(profile.named(profile.name(), 1));
    }

    void giveWayTo(ProfileVersion other) {
        replacedBy = other.id() == id() ? null : other.id();
    }

    void learn(boolean on) {
        learning = on;
    }

    void won(Challenge challenge) {
        errorMm = challenge.challengerErrorMm();
        predecessorErrorMm = Double.isNaN(challenge.incumbentErrorMm()) ? null : challenge.incumbentErrorMm();
    }

    public long id() {
        return requireNonNull(id);
    }

    /** Its own id, or that of the version that tools get instead. */
    long activeId() {
        return replacedBy == null ? id() : replacedBy;
    }

    boolean isActive() {
        return replacedBy == null;
    }

    boolean isLearning() {
        return learning;
    }

    public String name() {
        return name;
    }

    public int version() {
        return version;
    }

    public String yaml() {
        return yaml;
    }

    public Profile parsed() {
        return ProfileReader.parse("profile " + name, yaml);
    }

    ProfileView view() {
        return new ProfileView(
                name,
                version,
                isActive(),
                isActive() && learning,
                origin,
                createdAt,
                lives,
                errorMm,
                predecessorErrorMm);
    }
}
