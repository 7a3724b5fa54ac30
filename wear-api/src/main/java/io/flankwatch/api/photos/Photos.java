package io.flankwatch.api.photos;

import io.flankwatch.api.measurements.Measurements;
import io.flankwatch.api.photos.PhotoView.PhotoStatus;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.files.Digests;
import io.flankwatch.vision.Gauge;
import io.flankwatch.vision.Reading;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Decides what a photo counts for. Only a clear one, or one that a person vouches for, becomes a measurement. */
@Service
class Photos {
    private static final double LEAST_SIGMA_MM = 0.001;

    private final StoredPhotos stored;
    private final Cameras cameras;
    private final Measurements measurements;
    private final Tools tools;

    Photos(StoredPhotos stored, Cameras cameras, Measurements measurements, Tools tools) {
        this.stored = stored;
        this.cameras = cameras;
        this.measurements = measurements;
        this.tools = tools;
    }

    /** The same file for the same tool is the same photo. */
    PhotoView take(UUID toolId, CameraView camera, Instant takenAt, byte[] file) {
        Photo photo = Refusal.checked(() -> PhotoFile.decode(file));
        Reading reading = Gauge.measure(photo, cameras.skill(camera.id()));
        // Locked only now, so that the tool's estimates do not wait for the measuring.
        Tool tool = tools.lock(toolId);
        if (takenAt.isBefore(tool.mountedAt())) {
            throw Refusal.badRequest("takenAt lies before this tool was mounted, at " + tool.mountedAt()
                    + "; is it a photo of the edge before?");
        }
        String sha256 = Digests.sha256(file);
        return stored.same(toolId, sha256).orElseGet(() -> {
            UUID id = stored.add(toolId, camera, takenAt, sha256, file, photo);
            if (reading instanceof Reading.Measured measured) {
                judge(stored.get(id), measured, camera);
            } else if (reading instanceof Reading.Refused refused) {
                stored.found(id, List.of(), refused.reason());
            }
            return stored.get(id);
        });
    }

    private void judge(PhotoView photo, Reading.Measured reading, CameraView camera) {
        WearLines lines = WearLines.of(reading.widths());
        double sigmaMm = Math.min(
                Measurement.LARGEST_MM, Math.max(LEAST_SIGMA_MM, StoredPhotos.mm(reading.sigma(), photo.umPerPixel())));
        String doubt = doubt(photo, reading, camera);
        stored.found(photo.id(), reading.land().outlines(), doubt);
        if (doubt == null) {
            count(photo, PhotoStatus.MEASURED, lines, sigmaMm);
        } else {
            stored.settle(photo.id(), PhotoStatus.DOUBTFUL, lines, sigmaMm, null);
        }
    }

    private static @Nullable String doubt(PhotoView photo, Reading.Measured reading, CameraView camera) {
        int side = Math.max(photo.widthPixels(), photo.heightPixels());
        if (camera.sidePixels() != null && camera.sidePixels() != side) {
            return "the scale was set on a photo " + camera.sidePixels() + " pixels long, and this one has " + side
                    + ": the scale may not hold";
        }
        return StoredPhotos.mm(reading.widths().mean(), photo.umPerPixel()) > Measurement.LARGEST_MM
                ? "the land is wider than any wear can be: check the camera's scale"
                : reading.doubt();
    }

    void confirm(UUID id) {
        PhotoView photo = locked(id);
        if (photo.lines() == null) {
            throw Refusal.conflict("the photo has no reading to confirm; give it lines");
        }
        if (photo.measurementId() == null) {
            count(photo, PhotoStatus.CONFIRMED, photo.lines(), null);
        }
    }

    void correct(UUID id, WearLines lines) {
        PhotoView photo = locked(id);
        withdraw(photo);
        count(photo, PhotoStatus.CORRECTED, lines, null);
    }

    void discard(UUID id) {
        PhotoView photo = locked(id);
        withdraw(photo);
        stored.settle(id, PhotoStatus.DISCARDED, photo.lines(), photo.sigmaMm(), null);
    }

    void delete(UUID id) {
        withdraw(locked(id));
        stored.delete(id);
    }

    /** With no standard deviation it weighs as any reading by a person does. */
    private void count(PhotoView photo, PhotoStatus status, WearLines lines, @Nullable Double sigmaMm) {
        UUID measurement = measurements.add(
                photo.toolId(), photo.takenAt(), StoredPhotos.mm(lines.meanPixels(), photo.umPerPixel()), sigmaMm);
        stored.settle(photo.id(), status, lines, sigmaMm, measurement);
    }

    private void withdraw(PhotoView photo) {
        if (photo.measurementId() != null) {
            measurements.withdraw(photo.toolId(), photo.measurementId());
        }
    }

    private PhotoView locked(UUID id) {
        tools.lock(stored.get(id).toolId());
        return stored.get(id);
    }
}
