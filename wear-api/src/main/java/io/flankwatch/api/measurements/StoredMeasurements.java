package io.flankwatch.api.measurements;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface StoredMeasurements extends JpaRepository<StoredMeasurement, UUID> {
    List<StoredMeasurement> findByToolIdAndMeasuredAtAndWearMm(UUID toolId, Instant measuredAt, double wearMm);

    long countByToolIdIn(Collection<UUID> toolIds);

    List<StoredMeasurement> findByToolIdAndStatusInOrderByMeasuredAt(
            UUID toolId, Collection<StoredMeasurement.Status> statuses);
}
