package io.flankwatch.api.retention;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes and drops the partitions of the history tables. Each is named for its tier and its first day. */
@Component
class Partitions {
    static final List<String> TABLES = List.of("estimate", "stretch");

    private final JdbcClient db;
    private final TransactionTemplate transaction;

    Partitions(JdbcClient db, TransactionTemplate transaction) {
        this.db = db;
        this.transaction = transaction;
    }

    /** A week that has rows among the others already stays there. */
    void make(Tier tier, LocalDate start) {
        long fromMs = Tier.millis(start);
        long toMs = Tier.millis(tier.next(start));
        for (String table : TABLES) {
            String name = name(table, tier, start);
            if (exists(name)
                    || holds("select from " + tier.of(table) + " where time_ms >= " + fromMs + " and time_ms < "
                            + toMs)) {
                continue;
            }
            change(() -> {
                if (!exists(name)) {
                    // Unlike "create table … partition of", these two let the other partitions be used meanwhile.
                    run("create table " + name + " (like " + table + " including defaults)");
                    run("alter table %s attach partition %s for values from (%d) to (%d)"
                            .formatted(tier.of(table), name, fromMs, toMs));
                }
            });
        }
    }

    /** Drops those that begin before this day. A row that has just come into a recent one moves to the others. */
    void dropBefore(Tier tier, LocalDate day) {
        for (String table : TABLES) {
            List<String> due = db.sql("""
                            select tablename::text from pg_tables
                            where schemaname = current_schema() and tablename ~ ? and tablename::text < ? collate "C"
                            """)
                    .params("^" + tier.of(table) + "_[0-9]{8}$", name(table, tier, day))
                    .query((row, n) -> row.getString(1))
                    .list();
            for (String name : due) {
                change(() -> {
                    if (holds("select from pg_inherits where inhrelid = to_regclass('" + name + "')")) {
                        run("alter table " + tier.of(table) + " detach partition " + name);
                    }
                });
                change(() -> {
                    if (tier == Tier.RECENT && exists(name)) {
                        run("insert into " + table + " select * from " + name + " on conflict do nothing");
                    }
                    run("drop table if exists " + name);
                });
            }
        }
    }

    /** One instance at a time. It gives up soon, since all who want the table would queue behind it. */
    private void change(Runnable statements) {
        transaction.executeWithoutResult(status -> {
            db.sql("select pg_advisory_xact_lock(hashtext('partitions'))")
                    .query()
                    .listOfRows();
            run("set local lock_timeout = '500ms'");
            statements.run();
        });
    }

    private static String name(String table, Tier tier, LocalDate start) {
        return tier.of(table) + "_" + start.format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    private boolean exists(String name) {
        return holds("select from pg_tables where schemaname = current_schema() and tablename = '" + name + "'");
    }

    private boolean holds(String query) {
        return db.sql("select exists (" + query + ")").query(Boolean.class).single();
    }

    private void run(String statement) {
        db.sql(statement).update();
    }
}
