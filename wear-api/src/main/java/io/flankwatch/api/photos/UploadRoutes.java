package io.flankwatch.api.photos;

import io.flankwatch.api.tools.Placements;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.BodyLimit;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Photos")
class UploadRoutes {
    record PhotoOrigin(
            @Schema(description = "The camera station. It may be left out if there is only one.") @Nullable
            String camera,

            @Schema(description = "Default: now") @Nullable Instant takenAt) {}

    record PhotoPreview(int widthPixels, int heightPixels, String jpegBase64) {}

    private final Photos photos;
    private final Cameras cameras;
    private final Tools tools;
    private final Placements placements;
    private final Clock clock;

    UploadRoutes(Photos photos, Cameras cameras, Tools tools, Placements placements, Clock clock) {
        this.photos = photos;
        this.cameras = cameras;
        this.tools = tools;
        this.placements = placements;
        this.clock = clock;
    }

    @Operation(summary = "Keeps and measures a photo of a tool. A clear one recalibrates it.")
    @Binary
    @PostMapping("/tools/{id}/photos")
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<PhotoView> photograph(
            @PathVariable UUID id, @ParameterObject PhotoOrigin origin, HttpServletRequest request) {
        tools.require(id);
        return take(id, origin, Refusal.past("takenAt", origin.takenAt(), clock), request);
    }

    @Operation(summary = "The same for the tool that was on a machine's station when the photo was taken")
    @Binary
    @PostMapping("/photos")
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<PhotoView> photographStation(
            @RequestParam String machine,
            @RequestParam String station,
            @ParameterObject PhotoOrigin origin,
            HttpServletRequest request) {
        Instant time = Refusal.past("takenAt", origin.takenAt(), clock);
        UUID tool = placements
                .on(Text.name("machine", machine), Text.name("station", station), time.toEpochMilli())
                .orElseThrow(() ->
                        Refusal.conflict("no tool is known on station " + station + " of " + machine + " at " + time))
                .toolId();
        return take(tool, origin, time, request);
    }

    @Operation(summary = "Gives any photo upright and as a JPEG, such as one of a rule. Nothing is stored.")
    @Binary
    @PostMapping("/photos/previews")
    PhotoPreview previewPhoto(HttpServletRequest request) {
        Photo photo = Refusal.checked(() -> PhotoFile.decode(BodyLimit.bodyOf(request)));
        return new PhotoPreview(
                photo.width(),
                photo.height(),
                Base64.getEncoder().encodeToString(photo.preview(StoredPhotos.PREVIEW_SIDE)));
    }

    private ResponseEntity<PhotoView> take(UUID tool, PhotoOrigin origin, Instant time, HttpServletRequest request) {
        PhotoView photo = photos.take(
                tool, cameras.chosen(origin.camera()), time.truncatedTo(ChronoUnit.MILLIS), BodyLimit.bodyOf(request));
        return ResponseEntity.created(URI.create("/api/v1/photos/" + photo.id()))
                .body(photo);
    }
}
