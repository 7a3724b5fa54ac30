package io.flankwatch.api.alerts;

import io.flankwatch.core.Names;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlertRaised;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;

/** An alert, as the estimator raised it. */
@Entity
public class Alert {
    record AlertView(
            UUID id, UUID toolId, String machine, String station, Instant raisedAt, String kind, String message) {}

    @Id
    private UUID id;

    private UUID toolId;
    private String machine;
    private String station;
    private Instant raisedAt;
    private String kind;
    private String message;

    protected Alert() {}

    public Alert(AlertRaised raised) {
        id = UUID.fromString(Fields.requireUuid("id", raised.getId()));
        toolId = UUID.fromString(Fields.requireUuid("tool_id", raised.getToolId()));
        machine = Names.require("machine", raised.getMachine());
        station = Names.require("station", raised.getStation());
        raisedAt = Instant.ofEpochMilli(Fields.requireTime(raised.getTimeMs()));
        kind = raised.getKind();
        message = raised.getMessage();
    }

    AlertView view() {
        return new AlertView(id, toolId, machine, station, raisedAt, kind, message);
    }
}
