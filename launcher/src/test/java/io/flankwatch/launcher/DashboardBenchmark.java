package io.flankwatch.launcher;

import com.microsoft.playwright.CDPSession;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the fleet page for 12 machines and for 500, and watches its memory while every value keeps changing. */
class DashboardBenchmark {
    private static final int LOADS = 9;
    private static final int MINUTES = Integer.getInteger("minutes", 5);

    private static final String FILL = """
            insert into machine select 'lathe-' || n from generate_series(%1$d, %2$d) n;
            insert into pace select 'lathe-' || n, 'T' || s, 8, 100, 0 from generate_series(%1$d, %2$d) n, generate_series(1, 8) s;
            insert into tool (id, machine, station, mounted_at, status, placement, material, edge, automatic, retire_note, simulated, method, limit_mm, risk)
            select gen_random_uuid(), machine, station, now(), 'MOUNTED', 0, '', 1, false, '', true, 'fused', 0.3, 0.05 from pace where last_ms = 0;
            analyze""";
    /** New values everywhere, and new tools on one station of each machine. */
    private static final String STIR = """
            update pace set last_ms = 1000 * extract(epoch from now());
            delete from latest_estimate;
            update tool set id = gen_random_uuid() where station = 'T1';
            insert into latest_estimate
            select id, 0, 600, case when w > 0.297 then 'CHANGE' when w > 0.28 then 'WARNING' else 'OK' end, w, w - 0.01, w + 0.01,
            r, 0.7 * r, 1.4 * r, r / 40, 0.7 * r / 40, 1.4 * r / 40, 1 + w, false, null, false, '', null, 0
            from (select id, w, 9000 * (0.31 - w) as r from (select id, 0.02 + 0.28 * random() as w from tool) worn) rows""";

    @Test
    void run(@TempDir Path folder) throws Exception {
        try (Served system = new Served(folder, "serve");
                Screen screen = new Screen(Needs.browser());
                Connection db = system.database();
                Statement sql = db.createStatement()) {
            screen.page.setViewportSize(1920, 1080);
            screen.page.navigate(system.dashboard);
            screen.signIn(system.key);
            sql.execute(FILL.formatted(1, 12) + ";" + STIR);
            time(screen, system, 12);
            sql.execute(FILL.formatted(13, 500) + ";" + STIR);
            time(screen, system, 500);

            CDPSession browser = screen.page.context().newCDPSession(screen.page);
            for (int minute = 0; minute <= MINUTES; minute++) {
                // A refresh between the collection and the count adds its garbage, so the least of three is taken.
                double megabytes = Double.POSITIVE_INFINITY;
                int nodes = Integer.MAX_VALUE;
                for (int look = 0; look < 3; look++) {
                    browser.send("HeapProfiler.collectGarbage");
                    megabytes = Math.min(
                            megabytes,
                            browser.send("Runtime.getHeapUsage").get("usedSize").getAsDouble() / 1e6);
                    nodes = Math.min(
                            nodes,
                            browser.send("Memory.getDOMCounters").get("nodes").getAsInt());
                    screen.page.waitForTimeout(700);
                }
                System.out.printf(Locale.ROOT, "minute %d: heap %.1f MB, %s DOM nodes%n", minute, megabytes, nodes);
                for (int step = 0; step < 30 && minute < MINUTES; step++) {
                    sql.execute(STIR);
                    screen.page.waitForTimeout(2000);
                }
            }
        }
    }

    /** From the request for the page to the frame that shows the cards. */
    private static void time(Screen screen, Served system, int machines) {
        double[] millis = new double[LOADS];
        for (int load = 0; load < LOADS; load++) {
            screen.open(system, "/");
            millis[load] = ((Number)
                            screen.page.evaluate(
                                    "new Promise(drawn => requestAnimationFrame(() => setTimeout(() => drawn(performance.now()))))"))
                    .doubleValue();
            screen.expect("#summary").containsText(machines + " machines");
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT, "%d machines: first %.0f ms, median %.0f ms%n", machines, first, millis[LOADS / 2]);
    }
}
