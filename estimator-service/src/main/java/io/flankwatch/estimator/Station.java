package io.flankwatch.estimator;

import com.google.protobuf.ByteString;
import io.flankwatch.core.Names;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import io.flankwatch.estimator.state.StoredStation;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.ToolMounted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A turret position: gathers its frames into stretches, and gives each to the tool that cut it. */
final class Station {
    /** Retired tools are kept for the measurements that are taken of them afterwards. */
    private static final int TOOLS_KEPT = 9;

    private record State(List<String> toolIds, Stretcher stretcher) {}

    private final String key;
    private final String machine;
    private final String name;
    private final boolean simulated;
    private final Ledger ledger;
    private final List<String> toolIds;
    private final Map<String, Tool> touched = new HashMap<>();
    private Stretcher stretcher;

    Station(String machine, String name, boolean simulated, Ledger ledger) {
        this.machine = machine;
        this.name = Names.require("station", name);
        this.simulated = simulated;
        this.ledger = ledger;
        key = "s/" + machine + "/" + name;
        State state = ledger.take(key, State.class, this::read);
        toolIds = state.toolIds();
        stretcher = state.stretcher();
    }

    private State read() {
        return ledger.get(key, StoredStation.parser(), StoredStation::getFormat)
                .map(stored -> new State(
                        new ArrayList<>(stored.getToolIdsList()),
                        Stretcher.restore(stored.getStretcher().toByteArray())))
                .orElseGet(() -> new State(new ArrayList<>(), new Stretcher()));
    }

    void add(Frame frame) {
        stretcher.add(frame).forEach(this::add);
    }

    private void add(Stretch stretch) {
        add(stretch, simulated);
    }

    private void add(Stretch stretch, boolean isSimulated) {
        long startMs = Math.max(1, stretch.timeMs() - 1 - (long) Math.ceil(1000 * stretch.cuttingSeconds()));
        toolAt(stretch.timeMs(), startMs, true).add(stretch, isSimulated);
    }

    /**
     * The tool that was on the station at this time. If none is known, one without a profile is mounted at the start. A
     * tool that has been taken off can still be measured, but does not cut.
     */
    Tool toolAt(long timeMs, long startMs, boolean cutting) {
        int after = toolIds.size();
        while (after > 0 && tool(toolIds.get(after - 1)).mountedByCommandSince(timeMs)) {
            after--;
        }
        Tool before = after == 0 ? null : tool(toolIds.get(after - 1));
        if (before != null && !(cutting && before.retiredBefore(timeMs))) {
            return before;
        }
        long fromMs = before == null ? startMs : Math.max(startMs, before.retiredMs());
        Tool unnamed = start(
                ToolMounted.newBuilder()
                        .setToolId(Fields.derivedUuid(machine, name, timeMs))
                        .setTimeMs(fromMs)
                        .build(),
                StoredTool.newBuilder().setAutomatic(true),
                after);
        if (after + 1 < toolIds.size()) {
            unnamed.retire(tool(toolIds.get(after + 1)).mountedMs());
        }
        return unnamed;
    }

    /** What the tool has cut since this time goes to a tool of its own. A repeat changes nothing. */
    void remove(String id, long timeMs) {
        if (toolIds.contains(id) && !tool(id).retiredBefore(timeMs + 1)) {
            Tool tool = tool(id);
            tool.endAt(Math.max(timeMs, tool.mountedMs())).forEach(stretch -> add(stretch, tool.simulated()));
        }
    }

    void mountInStream(ToolMounted mount) {
        if (isKnown(mount)) {
            return;
        }
        stretcher.finish().ifPresent(this::add);
        stretcher = new Stretcher();
        mounted().ifPresent(old -> old.retire(mount.getTimeMs()));
        start(mount, StoredTool.newBuilder(), toolIds.size());
    }

    /** The command may come long after the change, so what was cut since moves to the new tool. */
    void mountByCommand(ToolMounted mount) {
        if (isKnown(mount)) {
            return;
        }
        Optional<Tool> old = mounted();
        long timeMs = Math.max(mount.getTimeMs(), old.map(Tool::mountedMs).orElse(0L));
        Optional<ProcessAlarm> laterBreakage = old.flatMap(tool -> tool.giveUpBreakageAfter(timeMs));
        List<Stretch> later = old.map(tool -> tool.endAt(timeMs)).orElse(List.of());
        Tool tool = start(
                mount.toBuilder().setTimeMs(timeMs).build(),
                StoredTool.newBuilder().setMountedByCommand(true),
                toolIds.size());
        boolean wereSimulated = old.map(Tool::simulated).orElse(false);
        later.forEach(stretch -> tool.add(stretch, wereSimulated));
        laterBreakage.ifPresent(tool::alarm);
    }

    private boolean isKnown(ToolMounted mount) {
        Fields.requireTime(mount.getTimeMs());
        return Tool.load(Tool.id(mount.getToolId(), mount.getPlacement()), machine, ledger)
                .isPresent();
    }

    private Tool start(ToolMounted mount, StoredTool.Builder origin, int position) {
        Tool tool =
                Tool.mount(mount, origin.setMachine(machine).setStation(name).setSimulated(simulated), ledger);
        toolIds.add(position, tool.id());
        touched.put(tool.id(), tool);
        return tool;
    }

    private Optional<Tool> mounted() {
        return toolIds.isEmpty() ? Optional.empty() : Optional.of(tool(toolIds.get(toolIds.size() - 1)));
    }

    private Tool tool(String id) {
        return touched.computeIfAbsent(
                id, absent -> Tool.load(id, machine, ledger).orElseThrow());
    }

    /** Tools speak oldest first, so that a reader never sees two on the station. */
    void save() {
        for (String id : toolIds) {
            if (touched.containsKey(id)) {
                tool(id).save();
            }
        }
        while (toolIds.size() > TOOLS_KEPT) {
            tool(toolIds.remove(0)).discard();
        }
        ledger.put(
                key,
                StoredStation.newBuilder()
                        .setFormat(Ledger.FORMAT)
                        .setStretcher(ByteString.copyFrom(stretcher.save()))
                        .addAllToolIds(toolIds)
                        .build(),
                new State(toolIds, stretcher));
    }
}
