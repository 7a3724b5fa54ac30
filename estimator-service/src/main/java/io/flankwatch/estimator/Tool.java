package io.flankwatch.estimator;

import com.google.protobuf.ByteString;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Breakage;
import io.flankwatch.core.life.Revision;
import io.flankwatch.core.life.Shelf;
import io.flankwatch.core.life.ToolLife;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.ToolUpdated;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One edge while a record works on it: its life, and the one update that tells what the record did to it. */
final class Tool {
    private final String id;
    private final StoredTool.Builder stored;
    private final Ledger ledger;
    private final ToolLife life;
    private final ToolUpdated.Builder update = ToolUpdated.newBuilder();
    private final List<Estimate> estimates = new ArrayList<>();
    private final Map<String, Revision.Judged> judged = new LinkedHashMap<>();
    private final Alerts alerts;
    private Setup setup;
    private boolean changed;

    private Tool(String id, StoredTool.Builder stored, Ledger ledger) {
        this.id = id;
        this.stored = stored;
        this.ledger = ledger;
        alerts = new Alerts(toolId(), stored);
        setup = setup();
        Shelf shelf = new Shelf() {
            @Override
            public byte @Nullable [] get(long slot) {
                return ledger.get(key(id) + "/" + slot);
            }

            @Override
            public void put(long slot, byte @Nullable [] value) {
                ledger.put(key(id) + "/" + slot, value);
            }
        };
        life = stored.getLife().isEmpty()
                ? new ToolLife(setup, shelf)
                : ToolLife.restore(setup, shelf, stored.getLife().toByteArray());
    }

    static Optional<Tool> load(String id, String machine, Ledger ledger) {
        return ledger.get(key(id), StoredTool.parser(), StoredTool::getFormat).map(stored -> {
            if (!stored.getMachine().equals(machine)) {
                throw new IllegalArgumentException("tool " + id + " belongs to the machine " + stored.getMachine());
            }
            return new Tool(id, stored.toBuilder(), ledger);
        });
    }

    static Tool mount(ToolMounted mount, StoredTool.Builder place, Ledger ledger) {
        Tool tool = new Tool(
                id(mount.getToolId(), mount.getPlacement()),
                place.setPlacement(mount.getPlacement())
                        .setMountedMs(mount.getTimeMs())
                        .setLastStretchMs(mount.getTimeMs()),
                ledger);
        tool.change(mount.getSettings());
        return tool;
    }

    /** Names one placement of a tool. */
    static String id(String toolId, int placement) {
        return Fields.requireUuid("tool_id", toolId) + (placement == 0 ? "" : "#" + placement);
    }

    String id() {
        return id;
    }

    long retiredMs() {
        return stored.getRetiredMs();
    }

    boolean retiredBefore(long timeMs) {
        return stored.hasRetiredMs() && stored.getRetiredMs() < timeMs;
    }

    long mountedMs() {
        return stored.getMountedMs();
    }

    boolean simulated() {
        return stored.getSimulated();
    }

    boolean mountedByCommandSince(long timeMs) {
        return stored.getMountedByCommand() && timeMs <= stored.getMountedMs();
    }

    void add(Stretch dated, boolean simulated) {
        Stretch stretch = dated.at(Math.max(dated.timeMs(), stored.getLastStretchMs() + 1));
        stored.setLastStretchMs(stretch.timeMs()).setSimulated(simulated || stored.getSimulated());
        update.addStretches(Outgoing.stretch(stretch));
        alerts.onStretch(stretch);
        Revision revision = life.add(stretch);
        revise(revision);
        // A reading that came ahead of its frames is weighed anew when they do.
        revision.judged().forEach(one -> alerts.onReading(one.measurement(), one.verdict()));
    }

    /** A reading from before the mount is the wear that the edge came with, and is dated to the mount. */
    void measure(Measurement taken) {
        revise(life.measure(new Measurement(
                taken.id(),
                Math.max(taken.timeMs(), mountedMs()),
                taken.wearMm(),
                taken.sigmaMm(),
                taken.cuttingSeconds())));
        Optional.ofNullable(judged.get(taken.id()))
                .ifPresent(own -> alerts.onReading(own.measurement(), own.verdict()));
    }

    void withdraw(String measurementId) {
        revise(life.withdraw(measurementId));
        alerts.onWithdrawal(measurementId);
    }

    void alarm(ProcessAlarm reported) {
        Alarm alarm = IncomingProcess.alarm(reported);
        alerts.onAlarm(reported, alarm.message());
        changed = true;
        if (alarm.breaksTool() && breakage().isEmpty()) {
            ProcessAlarm dated = reported.toBuilder()
                    .setTimeMs(Math.max(reported.getTimeMs(), mountedMs() + 1))
                    .build();
            stored.setBreakage(dated.toByteString());
            revise(life.since(dated.getTimeMs()));
        }
    }

    void dismiss(String alarmId) {
        alerts.onDismissal(alarmId);
        changed = true;
        breakage().filter(alarm -> alarm.getId().equals(alarmId)).ifPresent(this::mend);
    }

    /** For a tool that turns out to have left before it broke: that was the next one. */
    Optional<ProcessAlarm> giveUpBreakageAfter(long timeMs) {
        Optional<ProcessAlarm> later = breakage().filter(alarm -> alarm.getTimeMs() > timeMs);
        later.ifPresent(this::mend);
        // The alert that had its id clears with this tool.
        return later.map(alarm -> alarm.toBuilder()
                .setId(Fields.derivedUuid(alarm.getId(), timeMs))
                .build());
    }

    private void mend(ProcessAlarm alarm) {
        stored.clearBreakage();
        revise(life.since(alarm.getTimeMs()));
    }

    private Optional<ProcessAlarm> breakage() {
        return stored.getBreakage().isEmpty()
                ? Optional.empty()
                : Optional.of(Ledger.parse(ProcessAlarm.parser(), stored.getBreakage()));
    }

    /** The machine may have stopped at once, so that no stretch ends after the break and carries it. */
    private void showBreakage(Breakage breakage) {
        if (update.hasReplacesFromMs()
                && update.getReplacesFromMs() <= breakage.timeMs()
                && estimates.stream().noneMatch(estimate -> estimate.timeMs() >= breakage.timeMs())) {
            estimates.add(life.at(breakage.timeMs()));
        }
        estimates.replaceAll(breakage::applyTo);
    }

    void change(ToolSettings changes) {
        if (changes.hasProfileYaml()) {
            stored.setProfileKey(ledger.putProfile(changes.getProfileYaml()));
        }
        ToolSettings.Builder all = settings().toBuilder().mergeFrom(changes).clearProfileYaml();
        stored.setSettings(all.build().toByteString());
        setup = setup();
        update.setSettings(
                stored.getProfileKey().isEmpty()
                        ? all
                        : all.setProfileYaml(ledger.profileYaml(stored.getProfileKey())));
        Revision revision = life.change(setup);
        if (revision.fromMs() <= mountedMs()) {
            revise(new Revision(mountedMs(), List.of(ToolLife.prior(setup, mountedMs())), List.of()));
            revise(new Revision(mountedMs() + 1, revision.estimates(), revision.judged()));
        } else {
            revise(revision);
        }
    }

    void retire(long timeMs) {
        if (!retiredBefore(timeMs)) {
            stored.setRetiredMs(Math.max(timeMs, stored.getLastStretchMs()));
            changed = true;
        }
    }

    /** Retires the tool as of this time, and returns what it is known to have cut since. */
    List<Stretch> endAt(long timeMs) {
        ToolLife.Split split = life.endAt(timeMs);
        revise(split.revision());
        if (!split.later().isEmpty()) {
            update.setStretchesEndMs(split.later().get(0).timeMs() - 1);
        }
        stored.setLastStretchMs(Math.min(timeMs, stored.getLastStretchMs()));
        retire(timeMs);
        return split.later();
    }

    private void revise(Revision revision) {
        if (revision.fromMs() != Long.MAX_VALUE) {
            update.setReplacesFromMs(
                    update.hasReplacesFromMs()
                            ? Math.min(update.getReplacesFromMs(), revision.fromMs())
                            : revision.fromMs());
            estimates.removeIf(estimate -> estimate.timeMs() >= revision.fromMs());
            estimates.addAll(revision.estimates());
        }
        revision.judged().forEach(one -> judged.put(one.measurement().id(), one));
        changed |= !revision.equals(Revision.NONE);
    }

    void save() {
        if (!changed) {
            return;
        }
        breakage().ifPresent(alarm -> showBreakage(new Breakage(alarm.getTimeMs())));
        stored.setFormat(Ledger.FORMAT).setRevision(stored.getRevision() + 1).setLife(ByteString.copyFrom(life.save()));
        estimates.forEach(estimate -> update.addEstimates(Outgoing.estimate(estimate)));
        judged.values().forEach(one -> update.addJudged(Outgoing.judged(one)));
        ledger.say(Topic.ESTIMATES, Outgoing.describe(update.setToolId(toolId()), stored, setup));
        alerts.onEstimates(estimates, setup.policy());
        alerts.said().forEach(alert -> ledger.say(Topic.ALERTS, alert));
        ledger.put(key(id), stored.build().toByteArray());
    }

    void discard() {
        life.discard();
        ledger.put(key(id), null);
    }

    String toolId() {
        return id.indexOf('#') < 0 ? id : id.substring(0, id.indexOf('#'));
    }

    private ToolSettings settings() {
        return Ledger.parse(ToolSettings.parser(), stored.getSettings());
    }

    private Setup setup() {
        return Incoming.setup(
                settings(), stored.getProfileKey().isEmpty() ? null : ledger.profile(stored.getProfileKey()));
    }

    private static String key(String id) {
        return "t/" + id;
    }
}
