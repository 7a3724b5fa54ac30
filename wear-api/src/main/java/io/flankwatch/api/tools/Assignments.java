package io.flankwatch.api.tools;

import io.flankwatch.api.outbox.Outbox;
import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.profiles.ProfileVersion;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.files.profile.ProfileReader;
import java.util.Objects;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** Keeps each mounted tool on the active version of its profile. */
@Service
public class Assignments {
    private final Tools tools;
    private final ProfileLibrary profiles;
    private final Equipment equipment;
    private final Outbox outbox;

    Assignments(Tools tools, ProfileLibrary profiles, Equipment equipment, Outbox outbox) {
        this.equipment = equipment;
        this.tools = tools;
        this.profiles = profiles;
        this.outbox = outbox;
    }

    /** Notes the settings that the estimator uses for a tool, and sends it another profile if one is due. */
    public void noteAndCorrect(Tool tool, ToolSettings settings) {
        Profile used =
                settings.hasProfileYaml() ? ProfileReader.parse("profile_yaml", settings.getProfileYaml()) : null;
        ProfileVersion stored = used == null ? null : profiles.register(used, ProfileVersion.Origin.COLLECTOR);
        tool.use(stored, settings);
        boolean renumbered = used != null && stored != null && used.version() != stored.version();
        if (tool.isMounted() && (used != null || !equipment.sendAssigned(tool))) {
            correct(tool, renumbered);
        }
    }

    @EventListener(ProfileLibrary.Activated.class)
    void correctAll() {
        tools.findByStatus(Tool.Status.MOUNTED).forEach(tool -> correct(tool, false));
    }

    private void correct(Tool tool, boolean inAnyCase) {
        profiles.dueFor(tool.profileId(), tool.machine(), tool.station())
                .filter(due -> inAnyCase || !Objects.equals(due.id(), tool.profileId()))
                .ifPresent(due -> outbox.add(
                        tool.command().setSettings(ToolSettings.newBuilder().setProfileYaml(due.yaml()))));
    }
}
