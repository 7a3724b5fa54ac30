package io.flankwatch.api.measurements;

import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.MeasurementJudged;
import io.flankwatch.events.v1.WearMeasured;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Takes readings, passes them to the estimator, and keeps its verdicts. */
@Service
public class Measurements {
    private final StoredMeasurements stored;
    private final Tools tools;
    private final Outbox outbox;
    private final Clock clock;

    Measurements(StoredMeasurements stored, Tools tools, Outbox outbox, Clock clock) {
        this.stored = stored;
        this.tools = tools;
        this.outbox = outbox;
        this.clock = clock;
    }

    /** A reading with a known key, or with the time and wear of a known one, is that one again. */
    @Transactional
    UUID add(UUID toolId, NewMeasurement posted, @Nullable String idempotencyKey) {
        Tool tool = tools.lock(toolId);
        String id = idempotencyKey == null ? UUID.randomUUID().toString() : Fields.derivedUuid(toolId, idempotencyKey);
        WearMeasured reading = posted.checked(tool, clock).setId(id).build();
        Optional<StoredMeasurement> sameKey = stored.findById(UUID.fromString(id));
        if (sameKey.isPresent()) {
            Measurement first = sameKey.get().reading();
            if (first.wearMm() != reading.getWearMm()
                    || (posted.measuredAt() != null && first.timeMs() != reading.getTimeMs())) {
                throw Refusal.conflict("this Idempotency-Key was used for another measurement");
            }
            return sameKey.get().id();
        }
        return stored
                .findByToolIdAndMeasuredAtAndWearMm(
                        toolId, Instant.ofEpochMilli(reading.getTimeMs()), reading.getWearMm())
                .stream()
                .filter(same -> same.status() != StoredMeasurement.Status.WITHDRAWN)
                .findFirst()
                .orElseGet(() -> {
                    outbox.add(tool.command().setMeasured(reading));
                    return stored.save(new StoredMeasurement(toolId, reading));
                })
                .id();
    }

    @Transactional
    void withdraw(UUID toolId, UUID id) {
        Tool tool = tools.lock(toolId);
        stored.findById(id)
                .filter(found -> found.toolId().equals(toolId))
                .orElseThrow(() -> notFound(id))
                .withdraw();
        outbox.add(tool.command().setWithdrawnMeasurementId(id.toString()));
    }

    static Refusal notFound(UUID id) {
        return Refusal.notFound("this tool has no measurement with the id " + id);
    }

    /** Keeps the estimator's verdicts, and with them the readings that came through a collector. */
    public void record(Tool tool, List<MeasurementJudged> verdicts) {
        for (MeasurementJudged judged : verdicts) {
            StoredMeasurement reading = new StoredMeasurement(tool.id(), judged.getMeasurement());
            stored.findById(reading.id())
                    .orElseGet(() -> stored.save(reading))
                    .judge(Verdict.valueOf(judged.getVerdict()));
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
