package io.flankwatch.api.ingest;

import io.flankwatch.api.history.History;
import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.measurements.Measurements;
import io.flankwatch.api.tools.Assignments;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.core.Names;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ToolUpdated;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores one update of a tool, whole and once. */
@Service
class Updates {
    private final Tools tools;
    private final Machines machines;
    private final History history;
    private final Measurements measurements;
    private final Assignments assignments;

    Updates(Tools tools, Machines machines, History history, Measurements measurements, Assignments assignments) {
        this.tools = tools;
        this.machines = machines;
        this.history = history;
        this.measurements = measurements;
        this.assignments = assignments;
    }

    @Transactional
    public void store(ToolUpdated update) {
        UUID id = UUID.fromString(Fields.requireUuid("tool_id", update.getToolId()));
        Optional<Tool> known = tools.findLockedById(id);
        if (update.getRevision() == 0) {
            known.ifPresent(tool -> measurements.record(tool, update.getJudgedList()));
            return;
        }
        if (known.isPresent() && known.get().revision() >= update.getRevision()) {
            return;
        }
        Tool tool = known.orElseGet(() -> {
            machines.register(Names.require("machine", update.getMachine()));
            Instant mountedAt = Instant.ofEpochMilli(Fields.requireTime(update.getMountedMs()));
            return tools.saveAndFlush(new Tool(id, update.getMachine(), update.getStation(), mountedAt));
        });
        tool.take(update);
        if (update.hasSettings()) {
            assignments.noteAndCorrect(tool, update.getSettings());
        }
        history.store(id, tool.profileId(), update);
        measurements.record(tool, update.getJudgedList());
    }
}
