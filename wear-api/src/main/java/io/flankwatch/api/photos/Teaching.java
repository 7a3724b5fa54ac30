package io.flankwatch.api.photos;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.PhotoFile;
import io.flankwatch.vision.taught.Lesson;
import io.flankwatch.vision.taught.Skill;
import io.flankwatch.vision.taught.Teacher;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Teaches camera stations from painted masks, in the background. If an instance stops half way, another starts over. */
@Component
class Teaching implements AutoCloseable {
    /** The latest masks. More would not fit beside everything else in the heap of a standalone system. */
    static final int MOST_MASKS = 20;

    private static final double READING_SHARE = 0.15;
    private static final Logger LOG = LoggerFactory.getLogger(Teaching.class);

    private record Job(String id, UUID teaching) {}

    private final ExecutorService worker = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "teaching");
        thread.setDaemon(true);
        return thread;
    });
    private final Cameras cameras;
    private final JdbcClient db;
    private final TransactionTemplate transaction;
    private Future<?> running = CompletableFuture.completedFuture(null);

    Teaching(Cameras cameras, JdbcClient db, TransactionTemplate transaction) {
        this.cameras = cameras;
        this.db = db;
        this.transaction = transaction;
    }

    /** Takes the place of any that is under way. */
    void want(CameraView camera) {
        if (camera.maskedPhotos() == 0) {
            throw Refusal.conflict("no photo of this camera has a mask yet");
        }
        if (camera.fromFile()) {
            throw Refusal.conflict(
                    "this camera was taught from a file, which teaching would replace; an admin can make it untaught first");
        }
        db.sql("update camera set teaching = ?, claimed_at = null, progress = 0, teaching_fault = null where id = ?")
                .params(UUID.randomUUID(), camera.id())
                .update();
    }

    @Scheduled(fixedDelay = 1000)
    synchronized void claim() {
        try {
            if (running.isDone()) {
                db.sql("""
                        update camera set claimed_at = now() where id = (
                            select id from camera where teaching is not null and (claimed_at is null or claimed_at < now() - interval '1 minute')
                            limit 1 for update skip locked)
                        returning id, teaching""").query(Job.class).optional().ifPresent(job -> running = worker.submit(() -> run(job)));
            }
        } catch (DataAccessException e) {
            LOG.debug("Teaching waits for the database", e);
        }
    }

    private void run(Job job) {
        try {
            Skill skill =
                    Teacher.teach(lessons(job), share -> report(job, READING_SHARE + (1 - READING_SHARE) * share));
            transaction.executeWithoutResult(status -> {
                report(job, 1);
                cameras.learn(job.id(), skill, false);
            });
        } catch (CancellationException | DataAccessException | TransactionException e) {
            LOG.info("The teaching of {} was called off or put off: {}", job.id(), e.toString());
        } catch (BadInputException e) {
            fail(job, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("The teaching of {} failed", job.id(), e);
            fail(job, "teaching failed; the service's log has the cause");
        }
    }

    private List<Lesson> lessons(Job job) {
        List<UUID> photos = db.sql(
                        "select id from photo where camera = ? and masked_at is not null order by masked_at desc limit ?")
                .params(job.id(), MOST_MASKS)
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
        List<Lesson> lessons = new ArrayList<>();
        for (UUID photo : photos) {
            db.sql("select original, mask from photo where id = ? and mask is not null")
                    .param(photo)
                    .query((row, number) -> lesson(row.getBytes(1), row.getBytes(2)))
                    .optional()
                    .ifPresent(lessons::add);
            report(job, READING_SHARE * lessons.size() / photos.size());
        }
        return lessons;
    }

    /** The mask may have been painted on the preview. One that cannot be learnt from is bad input. */
    static Lesson lesson(byte[] original, byte[] mask) {
        Photo photo = PhotoFile.decode(original);
        Lesson lesson = new Lesson(photo, PhotoFile.decode(mask).enlargedTo(photo));
        lesson.flaw().ifPresent(flaw -> {
            throw new BadInputException(flaw);
        });
        return lesson;
    }

    /** Renews the claim too. */
    private void report(Job job, double share) {
        if (worker.isShutdown()
                || db.sql("update camera set progress = ?, claimed_at = now() where id = ? and teaching = ?")
                                .params(share, job.id(), job.teaching())
                                .update()
                        == 0) {
            throw new CancellationException("it is no longer wanted here");
        }
    }

    private void fail(Job job, String fault) {
        db.sql("update camera set teaching = null, progress = null, teaching_fault = ? where id = ? and teaching = ?")
                .params(fault, job.id(), job.teaching())
                .update();
    }

    @Override
    public void close() {
        worker.shutdown();
    }
}
