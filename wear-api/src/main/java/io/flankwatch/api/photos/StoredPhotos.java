package io.flankwatch.api.photos;

import io.flankwatch.api.photos.PhotoView.PhotoStatus;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.photo.Photo;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The table of photos. */
@Component
class StoredPhotos {
    static final int PREVIEW_SIDE = 1280;
    private static final int THUMBNAIL_SIDE = 320;
    private static final String SELECT = """
            select * from (
                select p.id, p.tool_id, t.machine, t.station, p.camera, p.taken_at, p.width_pixels, p.height_pixels, p.um_per_pixel,
                       case when m.status = 'WITHDRAWN' then 'DISCARDED' else p.status end as status,
                       case when m.status <> 'WITHDRAWN' then m.id end as measurement_id,
                       p.reason, p.sigma_mm, p.lines, p.land, p.sha256, t.simulated,
                       p.original is not null as has_original, p.masked_at is not null as has_mask
                from photo p join tool t on t.id = p.tool_id left join measurement m on m.id = p.measurement_id) photo
            """;

    /** Each is a column. */
    enum Image {
        THUMBNAIL,
        PREVIEW,
        ORIGINAL,
        MASK
    }

    private final JdbcClient db;
    private final JsonMapper json;
    private final int originalDays;

    StoredPhotos(JdbcClient db, JsonMapper json, @Value("${flankwatch.photos.original-days:90}") int originalDays) {
        this.db = db;
        this.json = json;
        this.originalDays = originalDays;
    }

    PhotoView get(UUID id) {
        return db.sql(SELECT + "where id = ?")
                .param(id)
                .query((row, number) -> view(row))
                .optional()
                .orElseThrow(() -> Refusal.notFound("no photo has the id " + id));
    }

    Optional<PhotoView> same(UUID toolId, String sha256) {
        return db.sql(SELECT + "where tool_id = ? and sha256 = ?")
                .params(toolId, sha256)
                .query((row, number) -> view(row))
                .optional();
    }

    List<PhotoView> after(Cursor place, @Nullable UUID tool, @Nullable PhotoStatus status, int limit) {
        return db.sql(SELECT + "where (taken_at, id) > (:time, :id)" + (tool == null ? "" : " and tool_id = :tool")
                        + (status == null ? "" : " and status = :status") + " order by taken_at, id limit :limit")
                .param("time", place.sqlTime())
                .param("id", place.id())
                .param("tool", tool)
                .param("status", String.valueOf(status))
                .param("limit", limit)
                .query((row, number) -> view(row))
                .list();
    }

    /** It counts as refused until {@link #found} says otherwise. */
    UUID add(UUID toolId, CameraView camera, Instant takenAt, String sha256, byte[] file, Photo photo) {
        UUID id = UUID.randomUUID();
        db.sql("""
                insert into photo (id, tool_id, camera, taken_at, sha256, width_pixels, height_pixels, um_per_pixel, status, land, thumbnail, preview, original)
                values (?, ?, ?, ?, ?, ?, ?, ?, 'REFUSED', '[]', ?, ?, ?)""")
                .params(
                        id,
                        toolId,
                        camera.id(),
                        takenAt.atOffset(ZoneOffset.UTC),
                        sha256,
                        photo.width(),
                        photo.height(),
                        camera.umPerPixel(),
                        photo.preview(THUMBNAIL_SIDE),
                        photo.preview(PREVIEW_SIDE),
                        file)
                .update();
        return id;
    }

    void found(UUID id, List<List<Point>> land, @Nullable String reason) {
        db.sql("update photo set land = ?, reason = ? where id = ?")
                .params(Arrays.asList(
                        json.writeValueAsString(land.stream()
                                .map(patch ->
                                        patch.stream().map(WearLines::rounded).toList())
                                .toList()),
                        reason,
                        id))
                .update();
    }

    void settle(
            UUID id,
            PhotoStatus status,
            @Nullable WearLines lines,
            @Nullable Double sigmaMm,
            @Nullable UUID measurementId) {
        db.sql("update photo set status = ?, lines = ?, sigma_mm = ?, measurement_id = ? where id = ?")
                .params(Arrays.asList(
                        status.name(),
                        lines == null ? null : json.writeValueAsString(lines),
                        sigmaMm,
                        measurementId,
                        id))
                .update();
    }

    void mask(UUID id, byte @Nullable [] mask) {
        db.sql("update photo set mask = ?, masked_at = case when ? then now() end where id = ?")
                .params(Arrays.asList(mask, mask != null, id))
                .update();
    }

    byte[] image(UUID id, Image image) {
        String column = image.name().toLowerCase(Locale.ROOT);
        return db.sql("select " + column + " from photo where id = ? and " + column + " is not null")
                .param(id)
                .query((row, number) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> Refusal.notFound("no " + column + " is kept for the photo " + get(id).id()));
    }

    void delete(UUID id) {
        db.sql("delete from photo where id = ?").param(id).update();
    }

    /** The preview stays, and so does an original that teaching needs. */
    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void expire() {
        if (originalDays > 0) {
            db.sql(
                            "update photo set original = null where original is not null and mask is null and stored_at < now() - ? * interval '1 day'")
                    .param(originalDays)
                    .update();
        }
    }

    static double mm(double pixels, double umPerPixel) {
        return Math.round(10 * pixels * umPerPixel) / 10_000.0;
    }

    private PhotoView view(ResultSet row) throws SQLException {
        String stored = row.getString("lines");
        WearLines lines = stored == null ? null : json.readValue(stored, WearLines.class);
        double scale = row.getDouble("um_per_pixel");
        return new PhotoView(
                row.getObject("id", UUID.class),
                row.getObject("tool_id", UUID.class),
                row.getString("machine"),
                row.getString("station"),
                row.getString("camera"),
                row.getTimestamp("taken_at").toInstant(),
                row.getInt("width_pixels"),
                row.getInt("height_pixels"),
                scale,
                PhotoStatus.valueOf(row.getString("status")),
                row.getString("reason"),
                lines == null ? null : mm(lines.meanPixels(), scale),
                lines == null ? null : mm(lines.maxPixels(), scale),
                row.getObject("sigma_mm", Double.class),
                lines,
                json.readValue(row.getString("land"), new TypeReference<List<List<Point>>>() {}),
                row.getObject("measurement_id", UUID.class),
                row.getBoolean("has_original"),
                row.getBoolean("has_mask"),
                row.getBoolean("simulated"));
    }
}
