package io.flankwatch.api.photos;

import io.flankwatch.api.photos.PhotoView.PhotoStatus;
import io.flankwatch.api.photos.StoredPhotos.Image;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.BodyLimit;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.photo.PhotoFile;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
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
@RequestMapping("/api/v1")
@Tag(name = "Photos")
class PhotoRoutes {
    /** As {@link WearLines}. */
    record DrawnLines(
            @Nullable Point from,
            @Nullable Point to,
            @Nullable Double meanPixels,
            @Nullable Double maxPixels) {
        WearLines on(PhotoView photo) {
            double diagonal = Math.ceil(Math.hypot(photo.widthPixels(), photo.heightPixels()));
            double widest = Math.min(diagonal, Math.floor(1000 * Measurement.LARGEST_MM / photo.umPerPixel()));
            double mean = Text.within("meanPixels", meanPixels, 0, widest);
            WearLines lines = new WearLines(
                    near("from", from, diagonal),
                    near("to", to, diagonal),
                    mean,
                    Text.within("maxPixels", maxPixels, mean, diagonal));
            if (lines.from().distanceTo(lines.to()) < 1) {
                throw Refusal.badRequest("from and to must be at least a pixel apart");
            }
            return lines;
        }

        private static Point near(String field, @Nullable Point point, double reach) {
            Point given = Refusal.given(field, point);
            return new Point(
                    Text.within(field + ".x", given.x(), -reach, 2 * reach),
                    Text.within(field + ".y", given.y(), -reach, 2 * reach));
        }
    }

    private final Photos photos;
    private final StoredPhotos stored;
    private final Tools tools;

    PhotoRoutes(Photos photos, StoredPhotos stored, Tools tools) {
        this.photos = photos;
        this.stored = stored;
        this.tools = tools;
    }

    @Operation(summary = "Lists a tool's photos, oldest first")
    @GetMapping("/tools/{id}/photos")
    Page<PhotoView> photosOfTool(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "100") int limit) {
        tools.require(id);
        return page(id, null, cursor, limit);
    }

    @Operation(summary = "Lists photos, oldest first; with status=DOUBTFUL, those that wait for a person")
    @GetMapping("/photos")
    Page<PhotoView> photos(
            @RequestParam(required = false) @Nullable PhotoStatus status,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "100") int limit) {
        return page(null, status, cursor, limit);
    }

    private Page<PhotoView> page(
            @Nullable UUID tool, @Nullable PhotoStatus status, @Nullable String cursor, int limit) {
        List<PhotoView> found = stored.after(
                Cursor.parse(cursor, Cursor.FIRST), tool, status, (int) Text.within("limit", limit, 1, 500) + 1);
        return Page.of(found, limit, last -> new Cursor(last.takenAt(), last.id()).text());
    }

    @Operation(summary = "Gives a photo's reading, lines and land")
    @GetMapping("/photos/{id}")
    PhotoView photo(@PathVariable UUID id) {
        return stored.get(id);
    }

    @Operation(summary = "Gives one of a photo's images: thumbnail or preview (upright JPEGs), original, or mask")
    @GetMapping("/photos/{id}/{image:thumbnail|preview|original|mask}")
    ResponseEntity<byte[]> photoImage(@PathVariable UUID id, @PathVariable String image) {
        Image which = Image.valueOf(image.toUpperCase(Locale.ROOT));
        byte[] bytes = stored.image(id, which);
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(PhotoFile.mediaType(bytes)))
                .cacheControl(
                        which == Image.MASK
                                ? CacheControl.noStore()
                                : CacheControl.maxAge(Duration.ofDays(1)).cachePrivate())
                .body(bytes);
    }

    @Operation(summary = "Lets a doubtful or discarded photo count as it was read")
    @PostMapping("/photos/{id}/confirm")
    PhotoView confirmPhoto(@PathVariable UUID id) {
        photos.confirm(id);
        return stored.get(id);
    }

    @Operation(summary = "Stops a photo from counting, and withdraws its reading")
    @PostMapping("/photos/{id}/discard")
    PhotoView discardPhoto(@PathVariable UUID id) {
        photos.discard(id);
        return stored.get(id);
    }

    @Operation(summary = "Corrects a photo's lines. The reading that they give takes the place of any earlier one.")
    @PutMapping("/photos/{id}/lines")
    PhotoView correctPhoto(@PathVariable UUID id, @RequestBody DrawnLines lines) {
        photos.correct(id, lines.on(stored.get(id)));
        return stored.get(id);
    }

    @Operation(summary = "Keeps a mask to teach the camera with: white on the land, and of the photo's shape")
    @Binary
    @PutMapping("/photos/{id}/mask")
    PhotoView maskPhoto(@PathVariable UUID id, HttpServletRequest request) {
        if (stored.get(id).camera() == null) {
            throw Refusal.conflict("the camera station of this photo has been removed");
        }
        byte[] mask = BodyLimit.bodyOf(request);
        Refusal.checked(() -> Teaching.lesson(stored.image(id, Image.ORIGINAL), mask));
        stored.mask(id, mask);
        return stored.get(id);
    }

    @Operation(summary = "Removes a photo's mask. The camera keeps what it learnt until it is taught again.")
    @DeleteMapping("/photos/{id}/mask")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void unmaskPhoto(@PathVariable UUID id) {
        stored.mask(stored.get(id).id(), null);
    }

    @Operation(summary = "Removes a photo, and withdraws its reading")
    @DeleteMapping("/photos/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deletePhoto(@PathVariable UUID id) {
        photos.delete(id);
    }
}
