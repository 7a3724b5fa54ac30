package io.flankwatch.launcher.bench;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints what a run has measured. */
final class Figures {
    private static final double MEGA = 1e6;

    record Moment(long timeMs, Map<String, Usage> usage, long databaseBytes, long brokerBytes) {}

    private final PrintWriter out;
    private final int lathes;

    Figures(PrintWriter out, int lathes) {
        this.out = out;
        this.lathes = lathes;
    }

    void throughput(double peer, double estimator, double api) {
        line("%d simulated lathes on %d cores%n", lathes, Runtime.getRuntime().availableProcessors());
        line("Working off a backlog, in frames a second");
        line("  pass-through  %s", rate(peer));
        line(
                "  estimator     %s%s",
                rate(estimator),
                Double.isNaN(estimator / peer)
                        ? ""
                        : String.format(Locale.ROOT, "   %.0f%% of the pass-through", 100 * estimator / peer));
        line("  API           %s%n", rate(api));
    }

    private static String rate(double perSecond) {
        return Double.isNaN(perSecond)
                ? "too quick to time; raise --backlog"
                : String.format(Locale.ROOT, "%7.0f", perSecond);
    }

    /** @param delays in rising order */
    void live(List<Moment> moments, long[] delays) {
        Moment first = moments.get(0);
        Moment last = moments.get(moments.size() - 1);
        double seconds = (last.timeMs() - first.timeMs()) / 1e3;
        line("Live for %.0f s at %d frames a second", seconds, 2 * lathes);
        if (delays.length > 0) {
            line(
                    "  from frame to API: p50 %d ms, p99 %d ms, longest %d ms, of %d samples",
                    quantile(delays, 0.5), quantile(delays, 0.99), quantile(delays, 1), delays.length);
        } else {
            line("  from frame to API: no stretch was timed; raise --seconds");
        }
        double machineDays = lathes * seconds / Duration.ofDays(1).toSeconds();
        line(
                "  stored per machine-day: %.1f MB in PostgreSQL, %.1f MB in Kafka%n",
                (last.databaseBytes() - first.databaseBytes()) / MEGA / machineDays,
                (last.brokerBytes() - first.brokerBytes()) / MEGA / machineDays);
        line("  %-11s %6s %15s   MB at even steps through the run", "", "cores", "per 1000 lathes");
        last.usage().forEach((part, usage) -> {
            double cores = (usage.processorSeconds()
                            - requireNonNull(first.usage().get(part)).processorSeconds())
                    / seconds;
            line(
                    "  %-11s %6.2f %15.3f  %s",
                    part,
                    cores,
                    1000 * cores / lathes,
                    moments.stream()
                            .map(moment -> String.format(
                                    Locale.ROOT,
                                    "%5.0f",
                                    requireNonNull(moment.usage().get(part)).memoryBytes() / MEGA))
                            .collect(Collectors.joining()));
        });
    }

    /** By the nearest rank. */
    private static long quantile(long[] rising, double share) {
        return rising[(int) Math.ceil(share * rising.length) - 1];
    }

    @FormatMethod
    private void line(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }
}
