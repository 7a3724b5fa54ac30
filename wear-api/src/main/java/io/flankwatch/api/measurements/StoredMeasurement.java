package io.flankwatch.api.measurements;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.WearMeasured;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A reading, and what became of it. */
@Entity
@Table(name = "measurement")
class StoredMeasurement {
    enum Status {
        /** On its way to the estimator. */
        PENDING,
        APPLIED,
        DOUBTED,
        UNUSED,
        WITHDRAWN
    }

    @Id
    private UUID id;

    private UUID toolId;
    private Instant measuredAt;
    private double wearMm;
    private @Nullable Double sigmaMm;
    private @Nullable Double cuttingSeconds;

    @Enumerated(EnumType.STRING)
    private Status status = Status.PENDING;

    protected StoredMeasurement() {}

    StoredMeasurement(UUID toolId, WearMeasured reading) {
        this.toolId = toolId;
        id = UUID.fromString(Fields.requireUuid("a measurement's id", reading.getId()));
        measuredAt = Instant.ofEpochMilli(Fields.requireTime(reading.getTimeMs()));
        wearMm = reading.getWearMm();
        sigmaMm = reading.hasSigmaMm() ? reading.getSigmaMm() : null;
        cuttingSeconds = reading.hasCuttingTimeS() ? reading.getCuttingTimeS() : null;
    }

    /** A verdict that was on its way when the reading was withdrawn does not bring it back. */
    void judge(Verdict verdict) {
        status = status == Status.WITHDRAWN ? status : Status.valueOf(verdict.name());
    }

    void withdraw() {
        status = Status.WITHDRAWN;
    }

    Measurement reading() {
        return new Measurement(
                id.toString(),
                measuredAt.toEpochMilli(),
                wearMm,
                requireNonNullElse(sigmaMm, Double.NaN),
                requireNonNullElse(cuttingSeconds, Double.NaN));
    }

    UUID id() {
        return id;
    }

    UUID toolId() {
        return toolId;
    }

    Status status() {
        return status;
    }
}
