package io.flankwatch.api.photos;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.vision.Station;
import io.flankwatch.vision.taught.Skill;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored camera stations. */
@Component
class Cameras {
    private static final String SELECT = """
            select id, description, um_per_pixel, side_pixels, taught_at, taught_photos, overlap, from_file, progress, teaching_fault,
                   (select count(*) from photo where camera = camera.id and masked_at is not null) as masked_photos
            from camera
            """;

    private final Cache<UUID, Skill> skills =
            Caffeine.newBuilder().maximumSize(32).build();
    private final JdbcClient db;

    Cameras(JdbcClient db) {
        this.db = db;
    }

    List<CameraView> after(String id, int limit) {
        return db.sql(SELECT + "where id > ? order by id limit ?")
                .params(id, limit)
                .query(CameraView.class)
                .list();
    }

    CameraView named(String id) {
        return db.sql(SELECT + "where id = ?")
                .param(Text.name("a camera's name", id))
                .query(CameraView.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound("no camera station is named " + id));
    }

    /** The name may be left out where there is only one. */
    CameraView chosen(@Nullable String id) {
        if (id != null && !id.isEmpty()) {
            return named(id);
        }
        List<CameraView> some = after("", 2);
        if (some.size() != 1) {
            throw Refusal.notFound(
                    some.isEmpty()
                            ? "there is no camera station yet; an admin adds one, with its scale"
                            : "there are several camera stations; name one as camera");
        }
        return some.get(0);
    }

    void put(String id, String description, double umPerPixel, @Nullable Integer sidePixels) {
        db.sql("""
                insert into camera (id, description, um_per_pixel, side_pixels) values (?, ?, ?, ?)
                on conflict (id) do update
                set description = excluded.description, um_per_pixel = excluded.um_per_pixel, side_pixels = excluded.side_pixels""")
                .params(Arrays.asList(id, description, umPerPixel, sidePixels))
                .update();
    }

    void delete(String id) {
        db.sql("update photo set mask = null, masked_at = null where camera = ? and masked_at is not null")
                .param(id)
                .update();
        db.sql("delete from camera where id = ?").param(id).update();
    }

    @Nullable
    Skill skill(String id) {
        UUID version = db.sql("select skill_id from camera where id = ? and skill is not null")
                .param(id)
                .query(UUID.class)
                .optional()
                .orElse(null);
        return version == null
                ? null
                : skills.get(
                        version,
                        absent -> db.sql("select skill from camera where id = ? and skill is not null")
                                .param(id)
                                .query((row, number) -> Station.of(row.getBytes(1)))
                                .optional()
                                .map(Station::skill)
                                .orElse(null));
    }

    /** Replaces what it knows, and calls off any teaching that is under way. */
    void learn(String id, Skill skill, boolean fromFile) {
        forget(id);
        db.sql(
                        "update camera set skill = ?, skill_id = ?, from_file = ?, taught_at = now(), taught_photos = ?, overlap = ? where id = ?")
                .params(
                        new Station(null, skill).toBytes(),
                        UUID.randomUUID(),
                        fromFile,
                        skill.marks().photos(),
                        skill.marks().overlap(),
                        id)
                .update();
    }

    void forget(String id) {
        db.sql("""
                update camera set skill = null, skill_id = null, from_file = false, taught_at = null, taught_photos = null, overlap = null,
                                  teaching = null, claimed_at = null, progress = null, teaching_fault = null
                where id = ?""").param(id).update();
    }
}
