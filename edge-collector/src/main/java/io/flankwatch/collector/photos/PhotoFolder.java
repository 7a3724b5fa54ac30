package io.flankwatch.collector.photos;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.Task;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.photos.Tray.Waiting;
import io.flankwatch.core.Names;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches a folder by looking into it, which also works on a network share. The folder is the queue: a photo leaves it
 * only when the API has answered.
 */
public final class PhotoFolder implements Task {
    private static final Duration PAUSE = Duration.ofSeconds(1);
    /** How long a file that was turned down is offered again: its writer may have stalled, or its tool be on the way. */
    private static final Map<PhotoPost.Fate, Duration> PATIENCE =
            Map.of(PhotoPost.Fate.REJECTED, Duration.ofSeconds(30), PhotoPost.Fate.NO_TOOL, Duration.ofHours(1));

    private static final Duration RETRY = Duration.ofSeconds(10);
    private static final Logger LOG = LoggerFactory.getLogger(PhotoFolder.class);

    private record Tries(Instant firstSeen, Instant next) {}

    private final Tray tray;
    private final PhotoPost post;
    private final @Nullable String station;
    private final boolean keeps;
    private final Clock clock;
    private final Map<Waiting, Tries> known = new HashMap<>();
    private volatile SourceHealth health = SourceHealth.newBuilder()
            .setName("photos")
            .setDriver("photos")
            .setState(SourceState.SOURCE_STATE_CONNECTED)
            .build();

    public PhotoFolder(Settings in, Context context) {
        tray = new Tray(context.path(in, "folder"));
        if (!Files.isDirectory(tray.folder())) {
            throw in.mistake("folder", "there is no folder " + tray.folder());
        }
        post = new PhotoPost(in, context);
        station = in.has("station") ? Names.require("station", in.text("station")) : null;
        keeps = Context.choice(in, "afterwards", "move", "delete").equals("move");
        clock = context.clock();
    }

    @Override
    public void run(ReportStream out) throws InterruptedException {
        while (true) {
            Thread.sleep((look(clock.instant()) ? PAUSE : RETRY).toMillis());
        }
    }

    /** Sends what has not changed since the last look. False if the API or the folder is out of reach. */
    boolean look(Instant now) throws InterruptedException {
        try {
            List<Waiting> photos = tray.list();
            known.keySet().retainAll(Set.copyOf(photos));
            List<Waiting> due =
                    photos.stream().filter(photo -> isDue(photo, now)).toList();
            if (health.getState() != SourceState.SOURCE_STATE_CONNECTED && photos.isEmpty()) {
                tell(SourceState.SOURCE_STATE_CONNECTED, "");
            }
            for (Waiting photo : due) {
                if (!send(photo, now)) {
                    return false;
                }
            }
            return true;
        } catch (IOException | UncheckedIOException e) {
            tell(SourceState.SOURCE_STATE_CONNECTING, "the photo folder cannot be read and written: " + e.getMessage());
            return false;
        }
    }

    private boolean isDue(Waiting photo, Instant now) {
        Tries tries = known.putIfAbsent(photo, new Tries(now, now));
        return tries != null && !now.isBefore(tries.next());
    }

    private boolean send(Waiting photo, Instant now) throws IOException, InterruptedException {
        Tries tries = requireNonNull(known.get(photo));
        PhotoPost.Answer answer = offer(photo, tries.firstSeen());
        String said = answer.detail().isEmpty() ? "" : photo.file().getFileName() + ": " + answer.detail();
        if (answer.fate() == PhotoPost.Fate.WAITING) {
            tell(SourceState.SOURCE_STATE_CONNECTING, "photos wait: " + answer.detail());
            return false;
        }
        tell(SourceState.SOURCE_STATE_CONNECTED, said);
        if (answer.fate() == PhotoPost.Fate.TAKEN) {
            health = health.toBuilder().setLastValueMs(now.toEpochMilli()).build();
            putAway(photo);
        } else if (now.isBefore(tries.firstSeen().plus(requireNonNull(PATIENCE.get(answer.fate()))))) {
            known.put(photo, new Tries(tries.firstSeen(), now.plus(RETRY)));
        } else {
            Path aside = tray.putAway(photo, Tray.REJECTED);
            Files.writeString(aside.resolveSibling(aside.getFileName() + ".txt"), answer.detail() + "\n");
        }
        return true;
    }

    private PhotoPost.Answer offer(Waiting photo, Instant firstSeen) throws IOException, InterruptedException {
        String on = tray.stationOf(photo.file()).orElse(station);
        if (on == null) {
            return new PhotoPost.Answer(
                    PhotoPost.Fate.REJECTED,
                    "its station is not known: put it in a folder that is named after the station, or set station");
        }
        if (!Files.isReadable(photo.file())) {
            return new PhotoPost.Answer(PhotoPost.Fate.REJECTED, "the collector may not read it");
        }
        // A file that is dated later than it was seen comes from a camera whose clock runs ahead.
        return post.send(photo.file(), on, photo.changedAt().isAfter(firstSeen) ? firstSeen : photo.changedAt());
    }

    /** A file that the camera has written anew meanwhile is another photo, and stays. */
    private void putAway(Waiting photo) throws IOException {
        if (!Files.getLastModifiedTime(photo.file()).toInstant().equals(photo.changedAt())) {
            return;
        }
        if (keeps) {
            tray.putAway(photo, Tray.SENT);
        } else {
            Files.delete(photo.file());
        }
    }

    private void tell(SourceState state, String detail) {
        if (!detail.isEmpty() && !detail.equals(health.getDetail())) {
            LOG.warn("{}", detail);
        }
        health = health.toBuilder().setState(state).setDetail(detail).build();
    }

    @Override
    public List<SourceHealth> health() {
        return List.of(health);
    }
}
