package io.flankwatch.api.tools;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Changes of edge, and of an edge's settings, as people and the MES report them. */
@Service
class Mounts {
    private final Tools tools;
    private final Machines machines;
    private final ProfileLibrary profiles;
    private final Outbox outbox;
    private final Clock clock;

    Mounts(Tools tools, Machines machines, ProfileLibrary profiles, Outbox outbox, Clock clock) {
        this.tools = tools;
        this.machines = machines;
        this.profiles = profiles;
        this.outbox = outbox;
        this.clock = clock;
    }

    @Transactional
    public UUID mount(Mount mount, @Nullable String idempotencyKey) {
        String machine = Refusal.checked(() -> Names.require("machine", requireNonNullElse(mount.machine(), "")));
        String station = Refusal.checked(() -> Names.require("station", requireNonNullElse(mount.station(), "")));
        Instant mountedAt = Refusal.past("mountedAt", mount.mountedAt(), clock);
        machines.register(machine);
        machines.lock(machine);
        UUID id = idempotencyKey == null
                ? UUID.randomUUID()
                : UUID.fromString(Fields.derivedUuid(machine, station, idempotencyKey));
        if (tools.existsById(id)) {
            return id;
        }
        Optional<Tool> old =
                tools.findByMachineAndStationAndRetiredAtIsNullOrderByMountedAtDesc(machine, station).stream()
                        .findFirst();
        if (old.isPresent() && !mountedAt.isAfter(old.get().mountedAt())) {
            throw Refusal.conflict(
                    "the tool on this station was mounted at " + old.get().mountedAt() + "; mountedAt must be later");
        }
        ToolSettings.Builder settings =
                old.map(Tool::ownSettings).orElseGet(ToolSettings::newBuilder).mergeFrom(mount.settings());
        ProfileVersion profile = mount.profile() != null
                ? profiles.active(mount.profile())
                : profiles.dueFor(old.map(Tool::profileId).orElse(null), machine, station)
                        .orElse(null);
        if (profile != null) {
            settings.setProfileYaml(profile.yaml());
        }
        Tool tool = new Tool(id, machine, station, mountedAt);
        tool.use(profile, settings.build());
        Setup usual = Setup.of(profile == null ? null : profile.parsed());
        tool.expect(usual.withPolicy(usual.policy()
                .with(
                        settings.hasLimitMm() ? settings.getLimitMm() : null,
                        settings.hasRisk() ? settings.getRisk() : null,
                        null)));
        old.ifPresent(replaced -> replaced.retire(mountedAt));
        tools.save(tool);
        outbox.add(tool.command()
                .setMounted(ToolMounted.newBuilder()
                        .setToolId(id.toString())
                        .setTimeMs(mountedAt.toEpochMilli())
                        .setSettings(settings)));
        return id;
    }

    @Transactional
    public void change(UUID id, ToolChanges changes) {
        Tool tool = tools.lock(id);
        if (!tool.isMounted()) {
            throw Refusal.conflict("the tool is retired, and its settings stay as they were");
        }
        ToolSettings.Builder settings = changes.settings();
        if (changes.profile() != null) {
            settings.setProfileYaml(profiles.active(changes.profile()).yaml());
        }
        outbox.add(tool.command().setSettings(settings));
    }
}
