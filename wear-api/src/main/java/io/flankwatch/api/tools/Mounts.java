package io.flankwatch.api.tools;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import java.time.Instant;
import java.util.UUID;
import org.springframework.stereotype.Service;

/** Changes of edge, as people and the MES report them. Each runs within its request's transaction. */
@Service
class Mounts {
    private final Tools tools;
    private final Machines machines;
    private final Placements placements;
    private final Equipment equipment;
    private final ToolViews views;
    private final Outbox outbox;

    Mounts(Tools tools, Machines machines, Placements placements, Equipment equipment, ToolViews views, Outbox outbox) {
        this.tools = tools;
        this.machines = machines;
        this.placements = placements;
        this.equipment = equipment;
        this.views = views;
        this.outbox = outbox;
    }

    /** Retires the tool on the station, if there is one. */
    UUID mount(Mount mount, Instant at) {
        tools.takeTurn();
        return mount(mount, at, Tool.Reason.REPLACED, 1);
    }

    private UUID mount(Mount mount, Instant reportedAt, Tool.Reason reason, int edge) {
        String machine = Text.name("machine", mount.machine());
        String station = Text.name("station", mount.station());
        machines.register(machine);
        Tool before = tools.lastOn(machine, station).orElse(null);
        Instant at = vacate(machine, station, reportedAt, reason);
        Tool tool = new Tool(UUID.randomUUID(), machine, station, at);
        ToolSettings settings = equipment.equip(tool, mount, before, edge);
        tools.saveAndFlush(tool);
        send(placements.begin(tool, at.toEpochMilli()), settings);
        views.announce("tool.mounted", tool);
        return tool.id();
    }

    /** Frees the station, and returns when. A tool that the station got by itself gives up all its cutting to an earlier mount. */
    private Instant vacate(String machine, String station, Instant reportedAt, Tool.Reason reason) {
        if (reportedAt.toEpochMilli() < placements.lastFreedMs(machine, station)) {
            throw Refusal.conflict("another tool was on this station until "
                    + Instant.ofEpochMilli(placements.lastFreedMs(machine, station)) + "; the time must be later");
        }
        Tool old = tools.mountedOn(machine, station).orElse(null);
        if (old == null) {
            return reportedAt;
        }
        Instant since = since(old);
        Instant at = old.isAutomatic() && !reportedAt.isAfter(since) ? since.plusMillis(1) : reportedAt;
        requireAfter(old, at);
        old.retire(at, reason, "");
        placements.end(old, at.toEpochMilli());
        views.announce("tool.retired", old);
        return at;
    }

    UUID index(UUID id, Instant at) {
        Tool tool = take(id);
        tool.require(tool.isMounted(), "indexed");
        equipment.requireAnotherEdge(tool);
        return mount(Mount.like(tool), at, Tool.Reason.INDEXED, tool.edge() + 1);
    }

    void unmount(UUID id, Instant at) {
        Tool tool = take(id);
        tool.unmount();
        takeOff(tool, at);
        views.announce("tool.unmounted", tool);
    }

    void move(UUID id, String machine, String station, Instant reportedAt) {
        Tool tool = take(id);
        machines.register(machine);
        tools.mountedOn(machine, station)
                .filter(other -> !other.isAutomatic() || other.id().equals(id))
                .ifPresent(other -> {
                    throw Refusal.conflict("station " + station + " of " + machine + " holds the tool " + other.id()
                            + "; unmount or retire that first");
                });
        if (tool.isMounted()) {
            unmount(id, reportedAt);
        }
        requireOff(tool, reportedAt);
        Instant at = vacate(machine, station, reportedAt, Tool.Reason.REPLACED);
        tool.remount(machine, station);
        tools.flush();
        Placements.Placement stay = placements.begin(tool, at.toEpochMilli());
        ToolSettings.Builder settings = equipment.settingsOf(tool).setUsed(true);
        placements.wearBefore(stay).ifPresent(settings::setInitialWearMm);
        send(stay, settings.build());
        placements.carryInto(stay);
        views.announce("tool.mounted", tool);
    }

    void retire(UUID id, Instant at, Tool.Reason reason, String note) {
        Tool tool = take(id);
        boolean wasMounted = tool.isMounted();
        tool.retire(at, reason, note);
        if (wasMounted) {
            takeOff(tool, at);
        } else {
            requireOff(tool, at);
        }
        views.announce("tool.retired", tool);
    }

    private Tool take(UUID id) {
        tools.takeTurn();
        return tools.lock(id);
    }

    private void takeOff(Tool tool, Instant at) {
        requireAfter(tool, at);
        placements.end(tool, at.toEpochMilli());
        outbox.add(tool.command().setRemovedMs(at.toEpochMilli()));
    }

    private void send(Placements.Placement stay, ToolSettings settings) {
        outbox.add(stay.command()
                .setMounted(ToolMounted.newBuilder()
                        .setToolId(stay.toolId().toString())
                        .setTimeMs(stay.fromMs())
                        .setSettings(settings)
                        .setPlacement(stay.number())));
    }

    private Instant since(Tool tool) {
        return Instant.ofEpochMilli(
                placements.find(tool.id(), tool.placement()).orElseThrow().fromMs());
    }

    private void requireAfter(Tool tool, Instant at) {
        if (!at.isAfter(since(tool))) {
            throw Refusal.conflict(
                    "the tool on this station was mounted at " + since(tool) + "; the time must be later");
        }
    }

    private void requireOff(Tool tool, Instant at) {
        Long toMs = placements.find(tool.id(), tool.placement()).orElseThrow().toMs();
        if (toMs != null && at.toEpochMilli() < toMs) {
            throw Refusal.conflict("the tool was on its last station until " + Instant.ofEpochMilli(toMs)
                    + "; the time must be later");
        }
    }
}
