package io.flankwatch.api.ingest;

import io.flankwatch.api.history.History;
import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.measurements.Measurements;
import io.flankwatch.api.tools.Assignments;
import io.flankwatch.api.tools.Placements;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.ToolViews;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.core.Names;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ToolUpdated;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores one update of a tool, whole and once. */
@Service
class Updates {
    private final Tools tools;
    private final Placements placements;
    private final ToolViews views;
    private final Machines machines;
    private final History history;
    private final Measurements measurements;
    private final Assignments assignments;

    Updates(
            Tools tools,
            Placements placements,
            ToolViews views,
            Machines machines,
            History history,
            Measurements measurements,
            Assignments assignments) {
        this.tools = tools;
        this.placements = placements;
        this.views = views;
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
        Tool tool = known.orElseGet(() -> add(id, update));
        Placements.Placement stay = placements
                .find(id, update.getPlacement())
                .orElseThrow(() -> new IllegalArgumentException("the tool has no placement " + update.getPlacement()));
        if (stay.revision() >= update.getRevision()) {
            return;
        }
        placements.note(stay, update);
        boolean wasMounted = tool.isMounted();
        if (stay.number() == tool.placement()) {
            tool.take(update);
            if (update.hasSettings()) {
                assignments.noteAndCorrect(tool, update.getSettings());
            }
        }
        boolean stateChanged = history.store(stay, tool.profileId(), update);
        measurements.record(tool, update.getJudgedList());
        machines.notePaces(List.of(update));
        if (update.hasReplacesFromMs() && stay.number() < tool.placement()) {
            placements.find(id, stay.number() + 1).ifPresent(placements::carryInto);
        }
        if (known.isEmpty()) {
            views.announce("tool.mounted", tool);
        }
        if (wasMounted && (stateChanged || !tool.isMounted())) {
            views.announce(tool.isMounted() ? "tool.state_changed" : "tool.retired", tool);
        }
    }

    /** A tool that a collector or the estimator has mounted is taken to be of the type of the one before. */
    private Tool add(UUID id, ToolUpdated update) {
        machines.register(Names.require("machine", update.getMachine()));
        Tool tool = new Tool(
                id,
                update.getMachine(),
                update.getStation(),
                Instant.ofEpochMilli(Fields.requireTime(update.getMountedMs())));
        tools.findFirstByMachineAndStationOrderByMountedAtDesc(update.getMachine(), update.getStation())
                .ifPresent(before -> tool.describe(before.toolType(), before.material(), 1));
        Tool stored = tools.saveAndFlush(tool);
        placements.begin(stored, update.getMountedMs());
        return stored;
    }
}
