package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command as a user does, on four channels at 25 kHz, and prints its processor time and memory. Needs Linux. */
class CollectorBenchmark {
    private static final int RATE_HZ = 25_000;
    private static final int CYCLE_SECONDS = 20;
    private static final int CYCLES = 60;

    @TempDir
    Path folder;

    /** Five seconds of air and fifteen of cutting, with a ripple at the spindle's speed and noise. */
    private static float[] cycle() {
        Random random = new Random(1);
        float[] samples = new float[4 * RATE_HZ * CYCLE_SECONDS];
        for (int i = 0; i < samples.length; i++) {
            double seconds = i / 4.0 / RATE_HZ;
            double engaged = Math.max(0, Math.min(1, 10 * Math.min(seconds - 4, 19 - seconds)));
            samples[i] = (float) (engaged * (200 + 150 * (i % 4)) * (1 + 0.02 * Math.sin(110 * seconds))
                    + 3 * random.nextGaussian());
        }
        return samples;
    }

    /** With no broker, so all goes into the spool. The first two cycles are left out, for the start of the process. */
    @Test
    void rawSamples() throws Exception {
        ByteBuffer bytes = ByteBuffer.allocate(16 * RATE_HZ * CYCLE_SECONDS).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(cycle());
        Path config = Files.writeString(folder.resolve("lathe.yaml"), """
                format: 1
                machine: lathe
                data: none
                raw:
                  stdin: true
                  rate_hz: 25000
                  values: {force_feed_n: 1, force_radial_n: 2, force_cutting_n: 3, force_z_n: 4}
                """);
        pipe("baseline: md5sum", start("", "md5sum"), bytes.array());
        pipe("collect, 128 MB heap", start("-Xmx128m", flankwatch(), "collect", "--config", config), bytes.array());
        assertThat(Files.size(folder.resolve("lathe.spool/000000000000000001.spool")))
                .isGreaterThan(50L * CYCLES * CYCLE_SECONDS);
    }

    private static void pipe(String what, Process process, byte[] cycle) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(cycle);
            in.write(cycle);
            double before = cpuSeconds(process);
            for (int i = 0; i < CYCLES; i++) {
                in.write(cycle);
            }
            double took = cpuSeconds(process) - before;
            System.out.printf(
                    Locale.ROOT,
                    "%-34s %6.2f s  %4d MB  %5.0f times real time%n",
                    what,
                    took,
                    peakMegabytes(process),
                    CYCLES * CYCLE_SECONDS / took);
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    @Test
    void files() throws Exception {
        Path file = folder.resolve("signals.csv");
        for (int rows : new int[] {1000, 1_000_000, 10_000_000}) {
            write(file, rows);
            String size = String.format(Locale.ROOT, " %,d rows", rows);
            finish(
                    "baseline: awk" + size,
                    start("", "awk", "-F,", "{s += $1 + $2 + $3 + $4 + $5} END {print s}", file));
            finish("inspect" + size, start("-Xmx32m", flankwatch(), "inspect", file));
            if (rows > 1000) {
                finish("replay" + size, start("-Xmx32m", flankwatch(), "replay", file));
            }
        }
    }

    private static void write(Path file, int rows) throws IOException {
        float[] cycle = cycle();
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("time_s,Fx,Fy,Fz,Fc\n");
            for (int row = 0; row < rows; row++) {
                out.write(BigDecimal.valueOf(4L * row, 5).toPlainString());
                for (int c = 0; c < 4; c++) {
                    out.write("," + BigDecimal.valueOf(Math.round(1000 * cycle[(4 * row + c) % cycle.length]), 3));
                }
                out.write('\n');
            }
        }
    }

    private static void finish(String what, Process process) throws InterruptedException {
        double seconds = 0;
        long megabytes = 0;
        do {
            seconds = Math.max(seconds, cpuSeconds(process));
            megabytes = Math.max(megabytes, peakMegabytes(process));
        } while (!process.waitFor(10, TimeUnit.MILLISECONDS));
        assertThat(process.exitValue()).as(what).isZero();
        System.out.printf(Locale.ROOT, "%-34s %6.2f s  %4d MB%n", what, seconds, megabytes);
    }

    private static Path flankwatch() {
        return Needs.ROOT.resolve("flankwatch").toAbsolutePath();
    }

    private Process start(String javaOptions, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Outcome.words(command))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out").toFile());
        builder.environment().merge("FLANKWATCH_JAVA_OPTIONS", javaOptions, (given, own) -> given + " " + own);
        return builder.start();
    }

    /** Of all its threads together. */
    private static double cpuSeconds(Process process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
    }

    private static long peakMegabytes(Process process) {
        try {
            Matcher peak = Pattern.compile("VmHWM:\\s*(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1000 : 0;
        } catch (IOException ended) {
            return 0;
        }
    }
}
