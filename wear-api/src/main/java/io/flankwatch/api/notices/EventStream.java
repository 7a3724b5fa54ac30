package io.flankwatch.api.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.api.web.Refusal;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Server-sent events. Each stream has a thread of its own, so that a slow reader holds up no other. */
@RestController
@Tag(name = "Events")
class EventStream {
    private static final int MOST_STREAMS = 200;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int POLLS_BETWEEN_SIGNS_OF_LIFE = 25;

    /** A stream then ends, and its client connects again, which checks its key anew. */
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private final Notices notices;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MOST_STREAMS, 1, TimeUnit.MINUTES, new SynchronousQueue<>());

    EventStream(Notices notices) {
        this.notices = notices;
    }

    @Operation(summary = "Streams events as they happen, or from after Last-Event-ID")
    @ApiResponse(
            responseCode = "200",
            description = "Server-sent events",
            content = @Content(mediaType = MediaType.TEXT_EVENT_STREAM_VALUE, schema = @Schema(type = "string")))
    @GetMapping(path = "/api/v1/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    SseEmitter events(@RequestHeader(name = "Last-Event-ID", required = false) @Nullable Long lastEventId) {
        SseEmitter stream = new SseEmitter(0L);
        boolean resumes = lastEventId != null && notices.reachesBackTo(lastEventId);
        long from = lastEventId != null && resumes ? lastEventId : notices.last();
        try {
            threads.execute(() -> follow(stream, from, lastEventId != null && !resumes));
        } catch (RejectedExecutionException e) {
            throw Refusal.of(HttpStatus.TOO_MANY_REQUESTS, "there are " + MOST_STREAMS + " streams already");
        }
        return stream;
    }

    private void follow(SseEmitter stream, long from, boolean lost) {
        long sent = from;
        try {
            // The id alone lets a client resume even if no event comes before the stream ends.
            SseEmitter.SseEventBuilder first =
                    SseEmitter.event().id(String.valueOf(from)).reconnectTime(1000);
            stream.send(lost ? first.name("reset").data("{}") : first);
            for (long poll = 1; poll <= LONGEST.dividedBy(POLL); poll++) {
                for (Notices.Notice notice : notices.after(sent)) {
                    stream.send(SseEmitter.event()
                            .id(String.valueOf(notice.sequence()))
                            .name(notice.type())
                            .data(notice.payload().getBytes(UTF_8)));
                    sent = notice.sequence();
                }
                if (poll % POLLS_BETWEEN_SIGNS_OF_LIFE == 0) {
                    stream.send(SseEmitter.event().comment("alive"));
                }
                Thread.sleep(POLL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            // The reader has gone, or the database has; a reader that is still there resumes from its last id.
        }
        stream.complete();
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        threads.shutdownNow();
    }
}
