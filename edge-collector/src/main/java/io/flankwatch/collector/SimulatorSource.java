package io.flankwatch.collector;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.supervision.Supervision;
import io.flankwatch.collector.supervision.SupervisionSettings;
import io.flankwatch.core.control.Goals;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Mishap;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A simulated lathe, whose time is laid over the wall clock. */
public final class SimulatorSource implements Source {
    public static final List<Operation> OPERATIONS = List.of(Operation.ROUGHING, Operation.FINISHING);
    private static final int PARTS_PER_READING = 6;
    private static final long SHORTEST_SLEEP_MS = 250;
    /** The operator heeds the warning, and changes an edge in the part that takes it past this share of its limit. */
    private static final double CHANGE_SHARE = 0.88;
    /** Somewhat more than a part takes, so that a mishap has just happened when the past has been sent. */
    private static final double MISHAP_LEAD_SECONDS = 125;

    private Camera camera = (station, timeMs, wearMm) -> false;
    private final long seed;
    private final double speedUp;
    private final double headStartSeconds;
    private final Function<Operation, Profile> profiles;
    private final Clock clock;
    private final Mishap mishap;
    private final Map<String, Goals> goals;

    /**
     * Prepares a lathe.
     *
     * @param speedUp simulated seconds in one real second
     * @param age how much of the time to its first change of edge lies in the past, and is sent at once
     */
    public SimulatorSource(long seed, double speedUp, double age, Function<Operation, Profile> profiles, Clock clock) {
        this(seed, speedUp, age, profiles, clock, Mishap.NONE, Map.of());
    }

    /** The same with a mishap, which comes once, and with goals by station to advise on. */
    public SimulatorSource(
            long seed,
            double speedUp,
            double age,
            Function<Operation, Profile> profiles,
            Clock clock,
            Mishap mishap,
            Map<String, Goals> goals) {
        this.mishap = mishap;
        this.goals = goals;
        if (!(speedUp >= 0.1 && speedUp <= 100)) {
            throw new IllegalArgumentException("speed_up must be from 0.1 to 100, not " + speedUp);
        }
        this.seed = seed;
        this.speedUp = speedUp;
        headStartSeconds = age * SimulatedLives.secondsToFirstChange(seed, OPERATIONS, PARTS_PER_READING);
        this.profiles = profiles;
        this.clock = clock;
    }

    /** Offers each reading to a camera first. Call it before the lathe runs. */
    public void photographWith(Camera taker) {
        camera = taker;
    }

    @Override
    public boolean simulated() {
        return true;
    }

    @Override
    public void run(ReportStream out) throws InterruptedException {
        Lathe lathe = new Lathe(seed, OPERATIONS, PARTS_PER_READING, CHANGE_SHARE);
        Sender sender = new Sender(out);
        Mishap coming = mishap;
        while (!Thread.interrupted()) {
            boolean due = lathe.seconds() >= headStartSeconds - MISHAP_LEAD_SECONDS;
            lathe.makePart(sender, due ? coming : Mishap.NONE);
            coming = due ? Mishap.NONE : coming;
        }
        throw new InterruptedException();
    }

    /** A reading that it takes is not sent as a number. */
    public interface Camera {
        boolean takes(String station, long timeMs, double wearMm);
    }

    private final class Sender implements Lathe.Observer {
        private final ReportStream out;
        private final Map<Operation, ToolSettings> settings = OPERATIONS.stream()
                .collect(Collectors.toMap(
                        operation -> operation, operation -> FileSource.settings(Setup.of(profiles.apply(operation)))));
        private final long startMs = clock.millis() - Math.round(1000 * headStartSeconds / speedUp);
        private final Framer framer = new Framer(Lathe.CHANNELS, this::send);
        private final MachineState machine = new MachineState();
        private final Supervision supervision;

        Sender(ReportStream out) {
            this.out = out;
            supervision = new Supervision(SupervisionSettings.advising(goals), this::report, clock);
            supervision.channels(Lathe.CHANNELS, Lathe.CHANNELS);
        }

        @Override
        public void mounted(Operation operation, double seconds) {
            framer.finish();
            out.mount(operation.station(), wallMs(seconds), requireNonNull(settings.get(operation)));
        }

        @Override
        public void sampled(Operation operation, Sample sample) {
            if (!operation.station().equals(machine.station)) {
                framer.finish();
                machine.station = operation.station();
            }
            supervision.sample(sample, machine);
            framer.add(sample);
        }

        @Override
        public void measured(Operation operation, double seconds, double wearMm, double sigmaMm) {
            if (!camera.takes(operation.station(), wallMs(seconds), wearMm)) {
                out.measure(operation.station(), wallMs(seconds), new Measurement("", 0, wearMm, sigmaMm, Double.NaN));
            }
        }

        private void send(Frame frame) {
            long dueMs = wallMs(frame.timeMs() / 1000.0);
            long earlyMs = dueMs - clock.millis();
            if (earlyMs > 0 && !Thread.currentThread().isInterrupted()) {
                out.flush();
                try {
                    Thread.sleep(Math.max(earlyMs, SHORTEST_SLEEP_MS));
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
            if (!Thread.currentThread().isInterrupted()) {
                out.add(machine.station, dueMs, supervision.frame(machine.station, frame));
            }
        }

        private void report(String station, MachineReport.Builder report) {
            if (!Thread.currentThread().isInterrupted()) {
                out.report(station, Supervision.dated(report, timeMs -> wallMs(timeMs / 1000.0)));
            }
        }

        private long wallMs(double seconds) {
            return startMs + Math.round(1000 * seconds / speedUp);
        }
    }
}
