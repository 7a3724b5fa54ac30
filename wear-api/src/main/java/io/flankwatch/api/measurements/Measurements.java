package io.flankwatch.api.measurements;

import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.tools.Placements;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.events.v1.MeasurementJudged;
import io.flankwatch.events.v1.WearMeasured;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Takes readings, passes them to the estimator, and keeps its verdicts. */
@Service
public class Measurements {
    private final StoredMeasurements stored;
    private final Tools tools;
    private final Placements placements;
    private final Outbox outbox;
    private final Clock clock;

    Measurements(StoredMeasurements stored, Tools tools, Placements placements, Outbox outbox, Clock clock) {
        this.placements = placements;
        this.stored = stored;
        this.tools = tools;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** A reading with the time and wear of a known one is that one again. */
    UUID add(UUID toolId, NewMeasurement posted) {
        WearMeasured reading = posted.checked(tools.lock(toolId), clock)
                .setId(UUID.randomUUID().toString())
                .build();
        return stored
                .findByToolIdAndMeasuredAtAndWearMm(
                        toolId, Instant.ofEpochMilli(reading.getTimeMs()), reading.getWearMm())
                .stream()
                .filter(same -> same.status() != StoredMeasurement.Status.WITHDRAWN)
                .findFirst()
                .orElseGet(() -> {
                    outbox.add(
                            placements.at(toolId, reading.getTimeMs()).command().setMeasured(reading));
                    return stored.saveAndFlush(new StoredMeasurement(toolId, reading));
                })
                .id();
    }

    /** For a reading that the API has made itself. */
    public UUID add(UUID toolId, Instant measuredAt, double wearMm, @Nullable Double sigmaMm) {
        return add(toolId, new NewMeasurement(measuredAt, wearMm, sigmaMm));
    }

    public void withdraw(UUID toolId, UUID id) {
        tools.lock(toolId);
        StoredMeasurement reading = stored.findById(id)
                .filter(found -> found.toolId().equals(toolId))
                .orElseThrow(() -> notFound(id));
        reading.withdraw();
        outbox.add(
                placements.at(toolId, reading.reading().timeMs()).command().setWithdrawnMeasurementId(id.toString()));
    }

    long count(Collection<UUID> toolIds) {
        return stored.countByToolIdIn(toolIds);
    }

    static Refusal notFound(UUID id) {
        return Refusal.notFound("this tool has no measurement with the id " + id);
    }

    /** Keeps the estimator's verdicts, and with them the readings that came through a collector. */
    public void record(Tool tool, List<MeasurementJudged> verdicts) {
        for (MeasurementJudged judged : verdicts) {
            StoredMeasurement reading = new StoredMeasurement(tool.id(), judged.getMeasurement());
            if (!Placements.isCarried(reading.id())) {
                stored.findById(reading.id())
                        .orElseGet(() -> stored.save(reading))
                        .judge(Verdict.valueOf(judged.getVerdict()));
            }
        }
    }

    /** The readings that a profile may be learnt from. */
    public List<Measurement> believed(UUID toolId) {
        return stored
                .findByToolIdAndStatusInOrderByMeasuredAt(
                        toolId, List.of(StoredMeasurement.Status.APPLIED, StoredMeasurement.Status.UNUSED))
                .stream()
                .map(StoredMeasurement::reading)
                .toList();
    }
}
