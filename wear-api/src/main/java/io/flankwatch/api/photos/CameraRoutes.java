package io.flankwatch.api.photos;

import io.flankwatch.api.web.BodyLimit;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.vision.Station;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.photo.PhotoFile;
import io.flankwatch.vision.taught.Skill;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/cameras")
@Tag(name = "Photos")
class CameraRoutes {
    /** Two marks on a photo of a rule, in its pixels, and the true distance between them. */
    record RuleMarks(
            @Nullable Point from,
            @Nullable Point to,
            @Nullable Double lengthMm) {}

    record CameraSettings(
            @Nullable String description,

            @Schema(description = "Give this or rule") @Nullable
            Double umPerPixel,

            @Nullable RuleMarks rule,

            @Schema(
                    description =
                            "The longest side of the photos for which the scale holds. One of another size is doubtful.")
            @Nullable
            Integer sidePixels) {

        double scale() {
            if ((umPerPixel == null) == (rule == null)) {
                throw Refusal.badRequest("give the scale as one of umPerPixel and rule");
            }
            return Refusal.checked(() -> rule == null
                    ? Station.requireScale("umPerPixel", Refusal.given("umPerPixel", umPerPixel))
                    : Station.scaleOfRule(
                            Refusal.given("rule.from", rule.from()),
                            Refusal.given("rule.to", rule.to()),
                            Refusal.given("rule.lengthMm", rule.lengthMm())));
        }
    }

    private final Cameras cameras;
    private final Teaching teaching;

    CameraRoutes(Cameras cameras, Teaching teaching) {
        this.cameras = cameras;
        this.teaching = teaching;
    }

    @Operation(summary = "Lists the camera stations")
    @GetMapping
    Page<CameraView> cameras(
            @RequestParam(required = false) @Nullable String cursor, @RequestParam(defaultValue = "1000") int limit) {
        return Page.of(
                cameras.after(Text.nameOrEmpty("cursor", cursor), Page.requireLimit("limit", limit) + 1),
                limit,
                CameraView::id);
    }

    @Operation(summary = "Gives a camera station")
    @GetMapping("/{name}")
    CameraView camera(@PathVariable String name) {
        return cameras.named(name);
    }

    @Operation(
            summary =
                    "Adds a camera station, or sets its scale. Stored photos keep the scale that they were measured with.")
    @PutMapping("/{name}")
    CameraView putCamera(@PathVariable String name, @RequestBody CameraSettings settings) {
        Integer side = settings.sidePixels();
        cameras.put(
                Text.name("a camera's name", name),
                Text.line("description", settings.description()),
                settings.scale(),
                side == null
                        ? null
                        : (int) Text.within("sidePixels", side, PhotoFile.SHORTEST_SIDE, PhotoFile.LONGEST_SIDE));
        return cameras.named(name);
    }

    @Operation(summary = "Removes a camera station and its masks. Its photos and readings stay.")
    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteCamera(@PathVariable String name) {
        cameras.delete(cameras.named(name).id());
    }

    @Operation(summary = "Starts to teach it from its photos with masks. Follow progress until it is null.")
    @PostMapping("/{name}/teaching")
    @ResponseStatus(HttpStatus.ACCEPTED)
    CameraView teachCamera(@PathVariable String name) {
        teaching.want(cameras.named(name));
        return cameras.named(name);
    }

    @Operation(summary = "Takes over what the teach command wrote. The scale stays as it is set.")
    @Binary
    @PutMapping("/{name}/skill")
    CameraView putSkill(@PathVariable String name, HttpServletRequest request) {
        CameraView camera = cameras.named(name);
        Skill skill =
                Refusal.checked(() -> Station.of(BodyLimit.bodyOf(request))).skill();
        if (skill == null) {
            throw Refusal.badRequest("the station in this file has not been taught");
        }
        cameras.learn(camera.id(), skill, true);
        return cameras.named(name);
    }

    @Operation(summary = "Gives it as a file for the measure command")
    @GetMapping("/{name}/skill")
    ResponseEntity<byte[]> skill(@PathVariable String name) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"camera.station\"")
                .body(new Station(cameras.named(name).umPerPixel(), cameras.skill(name)).toBytes());
    }

    @Operation(summary = "Makes it untaught again. The masks stay.")
    @DeleteMapping("/{name}/skill")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteSkill(@PathVariable String name) {
        cameras.forget(cameras.named(name).id());
    }
}
