package io.flankwatch.collector.merge;

import java.time.Clock;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what is odd without flooding the log, and keeps the latest for the heartbeat. */
final class Remarks implements Consumer<String> {
    private static final Logger LOG = LoggerFactory.getLogger(Remarks.class);
    private static final long SHOWN_MS = 60_000;
    private static final int MOST_LOGGED = 10;
    private static final int LONGEST = 400;

    private final String about;
    private final Clock clock;
    private final Set<String> logged = new HashSet<>();
    private long loggedSinceMs;
    private String latest = "";
    private long latestMs;

    Remarks(String about, Clock clock) {
        this.about = about;
        this.clock = clock;
    }

    @Override
    public synchronized void accept(String remark) {
        latest = remark;
        latestMs = clock.millis();
        if (latestMs - loggedSinceMs > SHOWN_MS) {
            loggedSinceMs = latestMs;
            logged.clear();
        }
        if (logged.size() < MOST_LOGGED && logged.add(remark)) {
            LOG.warn("{}: {}", about, oneLine(remark));
        }
    }

    /** Empty if there was none in the last minute. */
    synchronized String recent() {
        return clock.millis() - latestMs < SHOWN_MS ? oneLine(latest) : "";
    }

    static String oneLine(String text) {
        return (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text)
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
