package io.flankwatch.api.ingest;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/dead-letters")
@Tag(name = "Dead letters")
class DeadLetterRoutes {
    record DeadLetterView(
            long id,
            String topic,
            int partition,
            long offset,
            @Schema(description = "The record's key") String machine,
            String reason,
            int bytes,
            Instant notedAt,
            @Nullable Instant resentAt) {}

    private final JdbcClient db;
    private final DeadLetters letters;

    DeadLetterRoutes(JdbcClient db, DeadLetters letters) {
        this.db = db;
        this.letters = letters;
    }

    @Operation(summary = "Lists the latest 2,000 records that could not be used, newest first")
    @GetMapping
    Page<DeadLetterView> deadLetters(
            @RequestParam(required = false) @Nullable Long cursor, @RequestParam(defaultValue = "100") int limit) {
        List<DeadLetterView> found = db.sql("""
                        select id, topic, partition, position as "offset", machine, reason, length(value) as bytes, noted_at, resent_at
                        from dead_letter where id < ? order by id desc limit ?""")
                .params(requireNonNullElse(cursor, Long.MAX_VALUE), Page.requireLimit("limit", limit) + 1)
                .query(DeadLetterView.class)
                .list();
        return Page.of(found, limit, last -> String.valueOf(last.id()));
    }

    @Operation(summary = "Gives the record's value as it came")
    @GetMapping(path = "/{id}/value", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
    byte[] deadLetterValue(@PathVariable long id) {
        return letters.value(id);
    }

    @Operation(summary = "Sends the record again, once. If it is refused again, it comes back as a new letter.")
    @PostMapping("/{id}/resend")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void resendDeadLetter(@PathVariable long id) {
        letters.resend(id);
    }

    @Operation(summary = "Takes a letter off the list")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void discardDeadLetter(@PathVariable long id) {
        letters.discard(id);
    }
}
