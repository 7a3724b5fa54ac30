package io.flankwatch.api.tools;

import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.ToolUpdated;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One cutting edge. Its estimates are in the history. */
@Entity
public class Tool {
    @Id
    private UUID id;

    private String machine;
    private String station;
    private Instant mountedAt;
    private @Nullable Instant retiredAt;
    private @Nullable Instant lastCutAt;

    private long revision;

    // These four are read by SQL alone.
    @SuppressWarnings("UnusedVariable")
    private boolean simulated;

    @SuppressWarnings("UnusedVariable")
    private String method = Setup.DEFAULT_METHOD;

    @SuppressWarnings("UnusedVariable")
    private double limitMm = Policy.DEFAULT.limitMm();

    @SuppressWarnings("UnusedVariable")
    private double risk = Policy.DEFAULT.risk();

    private @Nullable Long profileId;
    private @Nullable Double ownLimitMm;
    private @Nullable Double ownRisk;
    private @Nullable Double ownPartSeconds;

    protected Tool() {}

    public Tool(UUID id, String machine, String station, Instant mountedAt) {
        this.id = id;
        this.machine = machine;
        this.station = Names.require("station", station);
        this.mountedAt = mountedAt;
    }

    /** Follows the estimator, which has the last word on all of this. */
    public void take(ToolUpdated update) {
        revision = update.getRevision();
        mountedAt = Instant.ofEpochMilli(Fields.requireTime(update.getMountedMs()));
        if (update.hasRetiredMs()) {
            retire(Instant.ofEpochMilli(Fields.requireTime(update.getRetiredMs())));
        }
        if (update.getStretchesCount() > 0) {
            lastCutAt = Instant.ofEpochMilli(Fields.requireTime(
                    update.getStretches(update.getStretchesCount() - 1).getTimeMs()));
        }
        if (update.hasStretchesEndMs() && lastCutAt != null) {
            lastCutAt = retiredAt;
        }
        simulated |= update.getSimulated();
        method = update.getMethod();
        limitMm = update.getLimitMm();
        risk = update.getRisk();
    }

    /** What the tool is set to until the estimator has answered. */
    void expect(Setup setup) {
        method = setup.method();
        limitMm = setup.policy().limitMm();
        risk = setup.policy().risk();
    }

    void use(@Nullable ProfileVersion profile, ToolSettings settings) {
        profileId = profile == null ? null : profile.id();
        ownLimitMm = settings.hasLimitMm() ? settings.getLimitMm() : null;
        ownRisk = settings.hasRisk() ? settings.getRisk() : null;
        ownPartSeconds = settings.hasPartS() ? settings.getPartS() : null;
    }

    void retire(Instant time) {
        retiredAt = time;
    }

    /** What the next edge on the station takes over, the profile aside. */
    ToolSettings.Builder ownSettings() {
        return new ToolChanges(null, ownLimitMm, ownRisk, ownPartSeconds).settings();
    }

    /** Begins a command about this tool. */
    public ToolCommand.Builder command() {
        return ToolCommand.newBuilder().setMachine(machine).setStation(station).setToolId(id.toString());
    }

    public UUID id() {
        return id;
    }

    String machine() {
        return machine;
    }

    String station() {
        return station;
    }

    public Instant mountedAt() {
        return mountedAt;
    }

    boolean isMounted() {
        return retiredAt == null;
    }

    public long revision() {
        return revision;
    }

    public @Nullable Long profileId() {
        return profileId;
    }
}
