package io.flankwatch.api.replays;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.web.BodyLimit;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.life.Replay;
import io.flankwatch.files.Findings;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.Input;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Profiles")
class ReplayRoutes {

    private static final int MOST_NOTES = 20;
    private static final String FILE = "the recording";

    record ReplayOptions(
            @Schema(description = "Its active version is used") @Nullable
            String profile,

            @Schema(description = "Default: the profile's") @Nullable
            String method,

            @Nullable Double limitMm,

            @Schema(description = "HEADING=NAME, as the option --map takes it") @Nullable
            List<String> map,

            @Schema(description = "As the option --rate, for a file with no times") @Nullable
            Double rateHz) {}

    record Replayed(
            String method,
            double limitMm,
            List<String> channels,

            @Schema(description = "What the reader remarked on, such as rows that it left out")
            List<String> notes,

            @Schema(description = "Up to 1000") List<ReplayPoints.ReplayPoint> points) {}

    private final Semaphore turns = new Semaphore(2);
    private final ProfileLibrary profiles;

    ReplayRoutes(ProfileLibrary profiles) {
        this.profiles = profiles;
    }

    @Operation(
            summary = "Estimates wear along a recording, as the replay command does. Nothing is stored.",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/octet-stream",
                                            schema = @Schema(type = "string", format = "binary"))))
    @PostMapping("/api/v1/replays")
    Replayed replay(@ParameterObject ReplayOptions options, HttpServletRequest request) {
        Setup setup = Refusal.checked(() -> setup(options));
        if (!turns.tryAcquire()) {
            throw Refusal.of(HttpStatus.TOO_MANY_REQUESTS, "two recordings are being replayed; try again in a moment");
        }
        try {
            return Refusal.checked(() -> replay(
                    Input.upload(FILE, BodyLimit.bodyOf(request))
                            .with(ColumnMap.parse(requireNonNullElse(options.map(), List.of())))
                            .atRate(options.rateHz()),
                    setup));
        } finally {
            turns.release();
        }
    }

    private Setup setup(ReplayOptions options) {
        String name = Text.nameOrEmpty("profile", options.profile());
        Setup usual = Setup.of(name.isEmpty() ? null : profiles.active(name).parsed());
        String method = options.method();
        return usual.withMethod(
                        method == null ? usual.method() : Methods.named(method).id())
                .withPolicy(usual.policy().with(Text.limit(options.limitMm()), null, null));
    }

    private static Replayed replay(Input file, Setup setup) {
        List<String> notes = new ArrayList<>();
        Findings findings = new Findings(notes::add);
        ReplayPoints points = new ReplayPoints();
        Replay replay = new Replay(setup, List.of(), points, judged -> {});
        try (Recording recording = Recording.open(file, setup, findings)) {
            recording.frames(replay::add);
            replay.finish();
            try {
                findings.failIfRowsWereBad();
            } catch (BadInputException e) {
                notes.add(0, String.valueOf(e.getMessage()));
            }
            return new Replayed(
                    setup.method(),
                    setup.policy().limitMm(),
                    recording.channels(),
                    notes.stream().limit(MOST_NOTES).toList(),
                    points.points());
        }
    }
}
