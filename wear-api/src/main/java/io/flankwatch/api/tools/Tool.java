package io.flankwatch.api.tools;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.ToolUpdated;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One cutting edge. Machine and station are those of its last stay, and its estimates are in the history. */
@Entity
@SuppressWarnings("UnusedVariable") // Several fields are read by SQL alone.
public class Tool {
    public enum Status {
        MOUNTED,
        /** Off the machine, to be used again. */
        UNMOUNTED,
        RETIRED
    }

    public enum Reason {
        WORN,
        BROKEN,
        CHIPPED,
        POOR_FINISH,
        JOB_ENDED,
        OTHER,
        INDEXED,
        /** Another tool was mounted in its place, and no reason was given. */
        REPLACED
    }

    @Id
    private UUID id;

    private String machine;
    private String station;
    private int placement;

    @Enumerated(EnumType.STRING)
    private Status status = Status.MOUNTED;

    private Instant mountedAt;
    private @Nullable Instant retiredAt;
    private @Nullable Instant lastCutAt;

    @Enumerated(EnumType.STRING)
    private @Nullable Reason retireReason;

    private String retireNote = "";
    private @Nullable String toolType;
    private String material = "";
    private int edge = 1;
    private boolean automatic;
    private boolean simulated;
    private String method = Setup.DEFAULT_METHOD;
    private double limitMm = Policy.DEFAULT.limitMm();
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

    /** Follows the estimator's word on the present stay. */
    public void take(ToolUpdated update) {
        if (update.hasRetiredMs() && isMounted()) {
            retire(Instant.ofEpochMilli(Fields.requireTime(update.getRetiredMs())), Reason.REPLACED, "");
        }
        if (update.getStretchesCount() > 0) {
            lastCutAt = Instant.ofEpochMilli(Fields.requireTime(
                    update.getStretches(update.getStretchesCount() - 1).getTimeMs()));
        }
        if (update.hasStretchesEndMs()) {
            lastCutAt = Instant.ofEpochMilli(Fields.requireTime(update.getRetiredMs()));
        }
        automatic |= update.getAutomatic();
        simulated |= update.getSimulated();
        method = update.getMethod();
        limitMm = update.getLimitMm();
        risk = update.getRisk();
    }

    /** What the tool is set to until the estimator has answered. */
    void expect(@Nullable ProfileVersion profile, ToolSettings settings) {
        use(profile, settings);
        Setup usual = Setup.of(profile == null ? null : profile.parsed());
        method = usual.method();
        limitMm = requireNonNullElse(ownLimitMm, usual.policy().limitMm());
        risk = requireNonNullElse(ownRisk, usual.policy().risk());
    }

    void use(@Nullable ProfileVersion profile, ToolSettings settings) {
        profileId = profile == null ? null : profile.id();
        ownLimitMm = settings.hasLimitMm() ? settings.getLimitMm() : null;
        ownRisk = settings.hasRisk() ? settings.getRisk() : null;
        ownPartSeconds = settings.hasPartS() ? settings.getPartS() : null;
    }

    /** Someone has said what it is. */
    public void describe(@Nullable String type, String workMaterial, int edgeNumber) {
        toolType = type;
        material = workMaterial;
        edge = edgeNumber;
    }

    void unmount() {
        require(isMounted(), "unmounted");
        status = Status.UNMOUNTED;
    }

    void remount(String otherMachine, String otherStation) {
        require(status == Status.UNMOUNTED, "moved");
        machine = otherMachine;
        station = otherStation;
        placement++;
        automatic = false;
        status = Status.MOUNTED;
    }

    void retire(Instant time, Reason reason, String note) {
        require(status != Status.RETIRED, "retired");
        status = Status.RETIRED;
        retiredAt = time;
        retireReason = reason;
        retireNote = note;
    }

    void require(boolean possible, String change) {
        if (!possible) {
            throw Refusal.conflict("the tool cannot be " + change + ": it "
                    + (retiredAt == null ? "is not on a machine" : "was retired at " + retiredAt));
        }
    }

    /** What the next edge on the station takes over, the profile aside. */
    ToolSettings.Builder ownSettings() {
        return new ToolChanges(null, ownLimitMm, ownRisk, ownPartSeconds, null, null).settings();
    }

    /** Begins a command about its present stay. */
    ToolCommand.Builder command() {
        return ToolCommand.newBuilder()
                .setMachine(machine)
                .setStation(station)
                .setToolId(id.toString())
                .setPlacement(placement);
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

    public int placement() {
        return placement;
    }

    public Instant mountedAt() {
        return mountedAt;
    }

    public boolean isMounted() {
        return status == Status.MOUNTED;
    }

    boolean isAutomatic() {
        return automatic;
    }

    public @Nullable String toolType() {
        return toolType;
    }

    public String material() {
        return material;
    }

    int edge() {
        return edge;
    }

    public @Nullable Long profileId() {
        return profileId;
    }
}
