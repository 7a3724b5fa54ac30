package io.flankwatch.api.retention;

import io.flankwatch.core.UnavailableException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Now and then brings the history in line with its settings. Instances may sweep at once, and a sweep may stop anywhere. */
@Component
@EnableConfigurationProperties(HistorySettings.class)
class Sweep {
    private static final Logger LOG = LoggerFactory.getLogger(Sweep.class);
    private static final int WEEKS_MADE = 3;

    private final JdbcClient db;
    private final Partitions partitions;
    private final Ageing ageing;
    private final HistorySettings settings;
    private final Clock clock;

    Sweep(JdbcClient db, Partitions partitions, Ageing ageing, HistorySettings settings, Clock clock) {
        this.db = db;
        this.partitions = partitions;
        this.ageing = ageing;
        this.settings = settings;
        this.clock = clock;
    }

    @Scheduled(fixedDelayString = "${flankwatch.history.interval:1h}")
    void sweep() {
        Instant now = clock.instant();
        try {
            for (int week = 0; week < WEEKS_MADE; week++) {
                partitions.make(Tier.RECENT, Tier.RECENT.start(now).plusWeeks(week));
            }
            if (!upgradedAfter(now.minus(settings.detail()))) {
                LocalDate detailed = Tier.RECENT.start(now.minus(settings.detail()));
                LocalDate kept = Tier.AGED.start(now.minus(settings.kept()));
                Partitions.TABLES.forEach(table -> ageAll(table, Tier.millis(detailed), Tier.millis(kept)));
                partitions.dropBefore(Tier.RECENT, detailed);
                expire(kept);
            }
        } catch (DataAccessException | TransactionException e) {
            LOG.warn("History will be tidied later: {}", UnavailableException.rootMessage(e));
        }
    }

    private boolean upgradedAfter(Instant time) {
        return db.sql("select exists (select from history_upgrade where at > ?)")
                .param(time.atOffset(ZoneOffset.UTC))
                .query(Boolean.class)
                .single();
    }

    /** Steps from tool to tool along the primary key, without reading the rows between. */
    private void ageAll(String table, long beforeMs, long expiredMs) {
        Optional<UUID> tool = firstTool(table, ">=", new UUID(0, 0), beforeMs);
        while (tool.isPresent() && !Thread.currentThread().isInterrupted()) {
            ageing.age(tool.get(), beforeMs, expiredMs);
            tool = firstTool(table, ">", tool.get(), beforeMs);
        }
    }

    private Optional<UUID> firstTool(String table, String relation, UUID tool, long beforeMs) {
        return db.sql("select tool_id from %s where tool_id %s ? and time_ms < %d order by tool_id limit 1"
                        .formatted(Tier.RECENT.of(table), relation, beforeMs))
                .param(tool)
                .query(UUID.class)
                .optional();
    }

    private void expire(LocalDate kept) {
        OffsetDateTime time = kept.atStartOfDay().atOffset(ZoneOffset.UTC);
        db.sql("update tool set thinned = true where mounted_at < ? and not thinned")
                .param(time)
                .update();
        partitions.dropBefore(Tier.AGED, kept);
        db.sql("delete from alert where raised_at < ? and cleared_at is not null")
                .param(time)
                .update();
        db.sql("delete from alarm where raised_at < ? and id not in (select id from alert where cleared_at is null)")
                .param(time)
                .update();
    }
}
