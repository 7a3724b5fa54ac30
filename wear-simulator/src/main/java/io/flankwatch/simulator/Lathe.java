package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.chatter.Remedies;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A lathe that makes part after part, with air between the cuts. Edges, the hardness of parts and the feed override
 * vary at random; a camera now and then reads the wear; and the operator changes an edge when it is worn.
 */
public final class Lathe {

    public static final List<String> CHANNELS = Sensors.CHANNELS;

    /** The holder that makes {@link Mishap#CHATTER}. */
    public static final Lobes LONG_HOLDER = new Lobes(new Mode(160, 0.02, 33), 850);

    static final double SAMPLE_SECONDS = 0.1;
    static final double CAMERA_SIGMA_MM = 0.008;

    private static final double AIR_SECONDS = 3;
    private static final double LOADING_SECONDS = 6;
    private static final double ENTRY_SECONDS = 0.4;
    private static final double HARDNESS_SCATTER = 0.025;
    private static final Lobes SHORT_HOLDER = new Lobes(new Mode(700, 0.04, 120), 850);
    private static final double DIAMETER_MM = 60;
    /** A mishap is sampled at 5 kHz. */
    private static final int RAW_SAMPLES_PER_TICK = 500;

    private static final double BREAKS_AT_SHARE = 0.4;
    private static final double STOPPING_SECONDS = 0.4;
    private static final double STANDING_SECONDS = 2400;

    /** Takes what happens, in order. Times are seconds since the lathe started. */
    public interface Observer {
        default void mounted(Operation operation, double seconds) {}

        default void sampled(Operation operation, Sample sample) {}

        default void measured(Operation operation, double seconds, double wearMm, double sigmaMm) {}
    }

    private static final class Station {
        final Operation operation;
        List<Operation.Pass> passes;
        WearingEdge edge = new WearingEdge(1, 1, 0);
        double gain = 1;
        boolean due = true;
        int parts;

        Station(Operation operation) {
            this.operation = operation;
            passes = operation.passes();
        }
    }

    private final Random random;
    private final Sensors sensors;
    private final List<Station> stations;
    private final int partsPerReading;
    private final double changeShare;
    private final Sample sample = new Sample(CHANNELS.size());
    private long ticks;
    private int parts;
    private double feedOverride = 1;

    /** An edge is measured after every {@code partsPerReading} parts, and when it is taken out. */
    public Lathe(long seed, List<Operation> operations, int partsPerReading) {
        this(seed, operations, partsPerReading, 1);
    }

    /** The operator changes an edge once it has reached {@code changeShare} of its limit. */
    public Lathe(long seed, List<Operation> operations, int partsPerReading, double changeShare) {
        this.changeShare = changeShare;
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
        makePart(observer, Mishap.NONE);
    }

    public void makePart(Observer observer, Mishap mishap) {
        double hardness = 1 + HARDNESS_SCATTER * random.nextGaussian();
        if (random.nextDouble() < 0.15) {
            feedOverride = 0.9 + 0.1 * random.nextInt(3);
        }
        sample.partCount = parts++;
        for (Station station : stations) {
            if (station.due) {
                mount(station, observer);
            }
            Mishap own = station.equals(stations.get(0)) ? mishap : Mishap.NONE;
            if (own == Mishap.BREAKAGE) {
                runRaw(station, station.passes.get(0), hardness, own, observer);
                stand(station, observer);
                station.due = true;
                return;
            }
            for (Operation.Pass pass : station.passes) {
                if (own == Mishap.CHATTER) {
                    runRaw(station, pass, hardness, own, observer);
                } else {
                    run(station, pass, AIR_SECONDS, 0, observer);
                    run(station, pass, pass.seconds() / feedOverride, hardness, observer);
                }
            }
            if (own == Mishap.CHATTER) {
                station.passes =
                        station.passes.stream().map(Lathe::atStableSpeed).toList();
            }
            run(station, station.operation.passes().get(0), LOADING_SECONDS / stations.size(), 0, observer);
            station.due = station.edge.wearMm() >= changeShare * station.operation.limitMm();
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

    private void stand(Station station, Observer observer) {
        Conditions cut = conditions(station.passes.get(0), 0);
        Conditions still = new Conditions(0, cut.feedMmRev(), cut.depthMm(), "");
        for (double t = 0; t < STANDING_SECONDS; t += SAMPLE_SECONDS) {
            ticks++;
            sense(station, seconds(), still, 0, 0, observer);
        }
    }

    /** A hardness of 0 is air. */
    private void run(Station station, Operation.Pass pass, double seconds, double hardness, Observer observer) {
        for (double t = SAMPLE_SECONDS / 2; t < seconds; t += SAMPLE_SECONDS) {
            double taper = hardness > 0 ? t / seconds : 0;
            Conditions cut = conditions(pass, taper);
            double engaged = hardness > 0 ? Math.min(1, Math.min(t, seconds - t) / ENTRY_SECONDS) : 0;
            if (hardness > 0) {
                station.edge.cut(cut, SAMPLE_SECONDS);
            }
            ticks++;
            sense(station, seconds(), cut, engaged, hardness, observer);
        }
    }

    /** A cut and the air around it, with the chip as the vibrating edge takes it. */
    private void runRaw(Station station, Operation.Pass pass, double hardness, Mishap mishap, Observer observer) {
        boolean breaks = mishap == Mishap.BREAKAGE;
        double rpm = rpm(pass.speedMMin());
        RegenerativeCut chip = new RegenerativeCut(breaks ? SHORT_HOLDER : LONG_HOLDER, rpm);
        double length = pass.seconds() / feedOverride;
        double breaksAt = breaks ? BREAKS_AT_SHARE * length : Double.POSITIVE_INFINITY;
        double end = Math.min(length, breaksAt + STOPPING_SECONDS);
        double step = SAMPLE_SECONDS / RAW_SAMPLES_PER_TICK;
        for (double tick = -AIR_SECONDS; tick < end + AIR_SECONDS / 2; tick += SAMPLE_SECONDS) {
            Conditions cut = conditions(pass, Math.max(0, Math.min(end, tick)) / length);
            if (tick >= 0 && tick < end) {
                station.edge.cut(cut, SAMPLE_SECONDS);
            }
            for (int i = 1; i <= RAW_SAMPLES_PER_TICK; i++) {
                double t = tick + i * step;
                double chipMm = t > 0 && t < end + 2 * 60 / rpm
                        ? chip.cut(step, rpm, t < end ? cut.feedMmRev() : 0, cut.depthMm())
                        : 0;
                double engaged = chipMm / cut.feedMmRev() * Fracture.loadShare(t - breaksAt);
                sense(station, seconds() + i * step, cut, engaged, hardness, observer);
            }
            ticks++;
        }
    }

    private Conditions conditions(Operation.Pass pass, double taper) {
        return new Conditions(
                pass.speedMMin(),
                pass.feedMmRev() * feedOverride,
                pass.firstDepthMm() + taper * (pass.lastDepthMm() - pass.firstDepthMm()),
                "");
    }

    private void sense(
            Station station, double seconds, Conditions cut, double engaged, double hardness, Observer observer) {
        sample.timeSeconds = seconds;
        sample.conditions = cut;
        sample.spindleRpm = rpm(cut.speedMMin());
        sensors.read(
                engaged * hardness * WearingEdge.sharpForce(cut),
                engaged * station.gain * station.edge.wearForce(cut),
                cut,
                sample);
        observer.sampled(station.operation, sample);
    }

    private static double rpm(double speedMMin) {
        return 1000 * speedMMin / (Math.PI * DIAMETER_MM);
    }

    private static Operation.Pass atStableSpeed(Operation.Pass pass) {
        double rpm = rpm(pass.speedMMin());
        double depthMm = Math.max(pass.firstDepthMm(), pass.lastDepthMm());
        double share = depthMm <= LONG_HOLDER.at(rpm).depthMm()
                ? 1
                : Remedies.stableSpeed(LONG_HOLDER, rpm, depthMm, 0.7 * rpm, 1.3 * rpm)
                        .map(limit -> limit.rpm() / rpm)
                        .orElse(1.0);
        return new Operation.Pass(
                share * pass.speedMMin(),
                pass.feedMmRev(),
                pass.firstDepthMm(),
                pass.lastDepthMm(),
                pass.seconds() / share);
    }
}
