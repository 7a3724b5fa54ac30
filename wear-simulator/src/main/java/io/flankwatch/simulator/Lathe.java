package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A lathe that makes part after part, with air between the cuts. Edges, the hardness of parts and the feed override
 * vary at random; a camera now and then reads the wear; and the operator changes an edge when it is at its limit.
 */
public final class Lathe {

    public static final List<String> CHANNELS = Sensors.CHANNELS;

    static final double SAMPLE_SECONDS = 0.1;
    static final double CAMERA_SIGMA_MM = 0.008;

    private static final double AIR_SECONDS = 3;
    private static final double LOADING_SECONDS = 6;
    private static final double ENTRY_SECONDS = 0.4;
    private static final double HARDNESS_SCATTER = 0.025;

    /** Takes what happens, in order. Times are seconds since the lathe started. */
    public interface Observer {
        default void mounted(Operation operation, double seconds) {}

        default void sampled(Operation operation, Sample sample) {}

        default void measured(Operation operation, double seconds, double wearMm, double sigmaMm) {}
    }

    private static final class Station {
        final Operation operation;
        WearingEdge edge = new WearingEdge(1, 1, 0);
        double gain = 1;
        boolean due = true;
        int parts;

        Station(Operation operation) {
            this.operation = operation;
        }
    }

    private final Random random;
    private final Sensors sensors;
    private final List<Station> stations;
    private final int partsPerReading;
    private final Sample sample = new Sample(CHANNELS.size());
    private long ticks;
    private int parts;
    private double feedOverride = 1;

    /** An edge is measured after every {@code partsPerReading} parts, and when it is taken out. */
    public Lathe(long seed, List<Operation> operations, int partsPerReading) {
        // Generators of this kind give like first numbers for neighbouring seeds.
        random = new Random(new SplittableRandom(seed).nextLong());
        sensors = new Sensors(random);
        stations = operations.stream().map(Station::new).toList();
        this.partsPerReading = partsPerReading;
    }

    public double seconds() {
        return ticks * SAMPLE_SECONDS;
    }

    /** The truth, which the sensors only hint at. */
    public double wearMm(Operation operation) {
        return stations.stream()
                .filter(station -> station.operation.equals(operation))
                .findFirst()
                .orElseThrow()
                .edge
                .wearMm();
    }

    public void makePart(Observer observer) {
        double hardness = 1 + HARDNESS_SCATTER * random.nextGaussian();
        if (random.nextDouble() < 0.15) {
            feedOverride = 0.9 + 0.1 * random.nextInt(3);
        }
        sample.partCount = parts++;
        for (Station station : stations) {
            if (station.due) {
                mount(station, observer);
            }
            for (Operation.Pass pass : station.operation.passes()) {
                run(station, pass, AIR_SECONDS, 0, observer);
                run(station, pass, pass.seconds() / feedOverride, hardness, observer);
            }
            run(station, station.operation.passes().get(0), LOADING_SECONDS / stations.size(), 0, observer);
            station.due = station.edge.wearMm() >= station.operation.limitMm();
            if (++station.parts % partsPerReading == 0 || station.due) {
                double reading = station.edge.wearMm() + CAMERA_SIGMA_MM * random.nextGaussian();
                observer.measured(
                        station.operation,
                        seconds(),
                        Math.max(0, Math.round(1000 * reading) / 1000.0),
                        CAMERA_SIGMA_MM);
            }
        }
    }

    private void mount(Station station, Observer observer) {
        station.edge =
                new WearingEdge(Math.exp(0.06 * random.nextGaussian()), Math.exp(0.25 * random.nextGaussian()), 0.01);
        station.gain = Math.exp(0.06 * random.nextGaussian());
        station.due = false;
        station.parts = 0;
        observer.mounted(station.operation, seconds());
    }

    /** A hardness of 0 is air. */
    private void run(Station station, Operation.Pass pass, double seconds, double hardness, Observer observer) {
        for (double t = SAMPLE_SECONDS / 2; t < seconds; t += SAMPLE_SECONDS) {
            double taper = hardness > 0 ? t / seconds : 0;
            Conditions cut = new Conditions(
                    pass.speedMMin(),
                    pass.feedMmRev() * feedOverride,
                    pass.firstDepthMm() + taper * (pass.lastDepthMm() - pass.firstDepthMm()),
                    "");
            double engaged = hardness > 0 ? Math.min(1, Math.min(t, seconds - t) / ENTRY_SECONDS) : 0;
            if (hardness > 0) {
                station.edge.cut(cut, SAMPLE_SECONDS);
            }
            ticks++;
            sample.timeSeconds = seconds();
            sample.conditions = cut;
            sensors.read(
                    engaged * hardness * WearingEdge.sharpForce(cut),
                    engaged * station.gain * station.edge.wearForce(cut),
                    cut,
                    sample);
            observer.sampled(station.operation, sample);
        }
    }
}
