package io.flankwatch.api.audit;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The audit trail. No route changes it. */
@RestController
@Tag(name = "Access")
public class Audit {
    record AuditEntry(long id, Instant at, String actor, String action, String detail) {}

    private final JdbcClient db;

    Audit(JdbcClient db) {
        this.db = db;
    }

    public void add(String actor, String action, String detail) {
        db.sql("insert into audit (at, actor, action, detail) values (now(), ?, ?, ?)")
                .params(actor, action, detail)
                .update();
    }

    @Operation(summary = "Lists every change and sign-in, newest first")
    @GetMapping("/api/v1/audit")
    Page<AuditEntry> audit(
            @RequestParam(required = false) @Nullable Long cursor, @RequestParam(defaultValue = "1000") int limit) {
        List<AuditEntry> found = db.sql("select * from audit where id < ? order by id desc limit ?")
                .params(requireNonNullElse(cursor, Long.MAX_VALUE), Page.requireLimit("limit", limit) + 1)
                .query(AuditEntry.class)
                .list();
        return Page.of(found, limit, last -> String.valueOf(last.id()));
    }
}
