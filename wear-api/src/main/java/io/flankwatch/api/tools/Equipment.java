package io.flankwatch.api.tools;

import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.api.types.ToolType;
import io.flankwatch.api.types.ToolTypes;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.events.v1.ToolSettings;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Decides a tool's profile and limit: by what the request says, then by its type and material, then by the edge before. */
@Service
class Equipment {
    private final Tools tools;
    private final ToolTypes types;
    private final ProfileLibrary profiles;
    private final Outbox outbox;

    Equipment(Tools tools, ToolTypes types, ProfileLibrary profiles, Outbox outbox) {
        this.tools = tools;
        this.types = types;
        this.profiles = profiles;
        this.outbox = outbox;
    }

    /** An edge of another type takes nothing over from the one before. */
    ToolSettings equip(Tool tool, Mount mount, @Nullable Tool before, int edge) {
        Tool like = before != null
                        && (mount.toolType() == null
                                || before.toolType() == null
                                || mount.toolType().equals(before.toolType()))
                ? before
                : null;
        tool.describe(
                mount.toolType() != null || like == null ? mount.toolType() : like.toolType(),
                mount.material() != null || before == null ? Text.material(mount.material()) : before.material(),
                edge);
        ToolSettings.Builder settings = like == null ? ToolSettings.newBuilder() : like.ownSettings();
        if (before != null && !tool.material().equals(before.material())) {
            settings.clearLimitMm();
        }
        ProfileVersion profile = assign(tool, mount.profile(), settings)
                .or(() -> profiles.dueFor(like == null ? null : like.profileId(), tool.machine(), tool.station()))
                .orElse(null);
        settings.mergeFrom(mount.settings());
        if (profile != null) {
            settings.setProfileYaml(profile.yaml());
        }
        tool.expect(profile, settings.build());
        return settings.build();
    }

    /** Sets the limit of the tool's type, and returns the profile that is named or else assigned. */
    private Optional<ProfileVersion> assign(Tool tool, @Nullable String named, ToolSettings.Builder settings) {
        Optional<ToolType> type = Optional.ofNullable(tool.toolType()).map(types::toolType);
        Optional<ToolType.Assignment> assigned = type.flatMap(one -> one.assignmentFor(tool.material()));
        assigned.map(ToolType.Assignment::limitMm)
                .or(() -> type.map(ToolType::limitMm))
                .ifPresent(settings::setLimitMm);
        return Optional.ofNullable(named)
                .or(() -> assigned.map(ToolType.Assignment::profile))
                .map(profiles::active);
    }

    ToolSettings.Builder settingsOf(Tool tool) {
        ToolSettings.Builder settings = tool.ownSettings();
        profiles.dueFor(tool.profileId(), tool.machine(), tool.station())
                .map(ProfileVersion::yaml)
                .ifPresent(settings::setProfileYaml);
        return settings;
    }

    /** For a tool that came with no profile. False if its type assigns it none either. */
    boolean sendAssigned(Tool tool) {
        ToolSettings.Builder settings = ToolSettings.newBuilder();
        Optional<ProfileVersion> profile = assign(tool, null, settings);
        profile.ifPresent(assigned -> outbox.add(tool.command()
                .setSettings(settings.mergeFrom(tool.ownSettings().build()).setProfileYaml(assigned.yaml()))));
        return profile.isPresent();
    }

    void requireAnotherEdge(Tool tool) {
        String type = tool.toolType();
        if (type != null && tool.edge() >= types.toolType(type).edges()) {
            throw Refusal.conflict(
                    "this is edge " + tool.edge() + " of a " + type + ", which has no more; mount a new insert");
        }
    }

    void change(UUID id, ToolChanges changes) {
        Tool tool = tools.lock(id);
        tool.require(tool.isMounted(), "changed");
        ToolSettings.Builder settings = ToolSettings.newBuilder();
        Optional<ProfileVersion> profile =
                Optional.ofNullable(changes.profile()).map(profiles::active);
        if (changes.toolType() != null || changes.material() != null) {
            tool.describe(
                    changes.toolType() == null
                            ? tool.toolType()
                            : types.toolType(changes.toolType()).id(),
                    changes.material() == null ? tool.material() : Text.material(changes.material()),
                    tool.edge());
            profile = assign(tool, changes.profile(), settings);
        }
        profile.map(ProfileVersion::yaml).ifPresent(settings::setProfileYaml);
        outbox.add(
                tool.command().setSettings(settings.mergeFrom(changes.settings().build())));
    }
}
