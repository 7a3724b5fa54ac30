package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.api.history.History;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times the API of a standalone system with 10,000 live tools: at a million rows of history, and again at ten million. */
class ApiBenchmark {
    private static final int CALLS = 300;

    /** Tools numbered from one number to another, with so many estimates each. Those above 10,000 are retired. */
    private static final String FILL = """
            insert into tool (id, machine, station, mounted_at, retired_at, retire_reason, status, placement, material, edge, automatic,
                              retire_note, simulated, method, limit_mm, risk)
            select md5(n::text)::uuid, 'lathe-' || n %% 1000, 'T' || n / 1000 %% 10, now() - n * interval '1 second',
                   case when n > 10000 then now() end, case when n > 10000 then 'WORN' end,
                   case when n > 10000 then 'RETIRED' else 'MOUNTED' end, 0, '', 1, false, '', true, 'fused', 0.3, 0.05
            from generate_series(%1$d, %2$d) n;
            insert into estimate
            select md5(n::text)::uuid, (1000 * extract(epoch from current_date - 1))::bigint + 5000 * i, 5 * i, 'OK', w, w - 0.01, w + 0.01, r, 0.7 * r, 1.4 * r,
                   r / 40, 0.7 * r / 40, 1.4 * r / 40, 1 + w, false, null, false, '', null, 0
            from (select n, i, 0.02 + 0.2 * i / %3$d + 0.01 * random() as w, 200 + 3000 * random() as r
                  from generate_series(%1$d, %2$d) n, generate_series(1, %3$d) i order by (n - %1$d) / 100, i) rows;
            insert into latest_estimate
            select %4$s from generate_series(%1$d, %2$d) n
            join estimate e on e.tool_id = md5(n::text)::uuid and e.time_ms = (1000 * extract(epoch from current_date - 1))::bigint + 5000 * %3$d;
            analyze""";

    @Test
    void run(@TempDir Path folder) throws Exception {
        try (Served system = new Served(folder, "serve", Map.of("FLANKWATCH_LIMITS_REQUESTSPERSECOND", "10000"));
                Connection db = system.database();
                Statement sql = db.createStatement()) {
            sql.execute("insert into machine select 'lathe-' || n from generate_series(0, 999) n");
            sql.execute(
                    "insert into pace select 'lathe-' || n % 1000, 'T' || n / 1000, 8, 100, 1000 * extract(epoch from now()) from generate_series(0, 9999) n");
            sql.execute(FILL.formatted(1, 10_000, 50, History.COLUMNS));
            sql.execute(FILL.formatted(10_001, 10_500, 1000, History.COLUMNS));
            time(system.api, sql, 500);
            sql.execute(FILL.formatted(10_501, 19_500, 1000, History.COLUMNS));
            time(system.api, sql, 9500);
        }
    }

    private static void time(Client api, Statement sql, int retired) throws Exception {
        sql.execute("vacuum analyze");
        sql.execute("checkpoint");
        List<String> ids = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery("select id from tool where status = 'RETIRED' order by random()")) {
            while (rows.next()) {
                ids.add(rows.getString(1));
            }
        }
        assertThat(ids).hasSize(retired);
        for (String route :
                List.of("/sessions/current", "/tools?mounted=true", "/tools/ID/history", "/change-plan?hours=8")) {
            double[] millis = new double[2 * CALLS];
            for (int call = 0; call < millis.length; call++) {
                long start = System.nanoTime();
                Client.Answer answer = api.get("/api/v1" + route.replace("ID", ids.get(call % ids.size())));
                millis[call] = (System.nanoTime() - start) / 1e6;
                if (call == 0 && !route.startsWith("/sessions")) {
                    assertThat(answer.json().get("items")).hasSize(1000);
                }
                assertThat(answer.status()).isEqualTo(200);
            }
            // The first half warms the JVM.
            Arrays.sort(millis, CALLS, millis.length);
            System.out.printf(
                    Locale.ROOT,
                    "%,11d rows  %-22s p50 %6.1f ms  p95 %6.1f ms%n",
                    500_000 + 1000 * retired,
                    route,
                    millis[CALLS + CALLS / 2],
                    millis[CALLS + CALLS * 95 / 100]);
        }
    }
}
