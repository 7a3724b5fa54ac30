package io.flankwatch.collector.supervision;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.output.Output;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.files.Settings;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Supervises one lathe. An alarm sets the stop output first, and is reported after that. */
public final class Supervision implements Tap {
    private static final Logger LOG = LoggerFactory.getLogger(Supervision.class);
    /** A stop that comes later than this would hit another cut. */
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

    private final SupervisionSettings settings;
    private final BiConsumer<String, MachineReport.Builder> out;
    private final Clock clock;
    private final @Nullable Output stop;
    private final @Nullable Output override;
    private List<String> channels = List.of();
    private Supervisor supervisor;
    private SignalKeeper signals;
    private FeedControl feed;
    private boolean motors;
    private String station = "";

    /** Starts the outputs. Reports go out with their station, and with times by the samples' clock. */
    public Supervision(SupervisionSettings settings, BiConsumer<String, MachineReport.Builder> out, Clock clock) {
        this.settings = settings;
        this.out = out;
        this.clock = clock;
        stop = settings.stop() == null
                ? null
                : new Output("stop", settings.stop().outlet(), 0);
        override = settings.feedOverride() == null ? null : new Output("feed override", settings.feedOverride(), 100);
        supervisor = new Supervisor(channels, alarm -> {});
        signals = newKeeper();
        feed = newControl(List.of());
    }

    /** Reads its part of a configuration's top level. */
    public static Function<ReportStream, Tap> read(Settings top, Context context) {
        SupervisionSettings settings = SupervisionSettings.read(top, context);
        return out -> settings.enabled() ? new Supervision(settings, out::report, context.clock()) : new Tap() {};
    }

    /** Lays one of its reports over another clock. */
    public static MachineReport.Builder dated(MachineReport.Builder report, LongUnaryOperator timeMs) {
        if (report.hasAlarm()) {
            report.getAlarmBuilder()
                    .setTimeMs(timeMs.applyAsLong(report.getAlarm().getTimeMs()));
        } else if (report.hasAdvice()) {
            report.getAdviceBuilder()
                    .setTimeMs(timeMs.applyAsLong(report.getAdvice().getTimeMs()));
        }
        return report;
    }

    @Override
    public void channels(List<String> now, List<String> sampled) {
        if (!now.equals(channels)) {
            signals.finish();
            channels = now;
            supervisor = new Supervisor(now, settings.mostLoad(), this::raise);
            settings.interrupted().forEach(supervisor::expectInterruptions);
            motors = supervisor.channels().stream().noneMatch(name -> name.startsWith("force_"));
            signals = newKeeper();
        }
        feed.release();
        feed = newControl(sampled);
        station = "";
    }

    private SignalKeeper newKeeper() {
        return new SignalKeeper(
                channels,
                supervisor.channels(),
                (at, signal) -> out.accept(at, MachineReport.newBuilder().setAlarmSignal(signal)));
    }

    private FeedControl newControl(List<String> sampled) {
        return new FeedControl(
                settings.goals(),
                override,
                supervisor,
                channels,
                sampled,
                (at, advice) -> out.accept(at, MachineReport.newBuilder().setAdvice(advice)),
                clock);
    }

    @Override
    public void sample(Sample sample, MachineState machine) {
        if (!machine.station.equals(station)) {
            station = machine.station;
            supervisor.toolCalled(station);
            feed.toolCalled(station);
        }
        if (motors && (machine.accelerating || !machine.motion.mayCut())) {
            supervisor.unsettle();
        }
        signals.add(sample);
        supervisor.add(sample);
        feed.add(sample, machine);
    }

    private void raise(Alarm alarm) {
        boolean stops = false;
        if (stop != null && settings.stop() != null && settings.stop().alarms().contains(alarm.kind())) {
            stop.pulse(1, settings.stop().hold(), STOP_PATIENCE);
            stops = true;
        }
        feed.alarmed();
        ProcessAlarm.Builder message = ProcessAlarm.newBuilder()
                .setId(UUID.randomUUID().toString())
                .setTimeMs(Math.round(1000 * alarm.timeSeconds()))
                .setKind(alarm.kind().name())
                .setDelayS(alarm.timeSeconds() - alarm.onsetSeconds())
                .setChannel(alarm.channel())
                .setStops(stops);
        Fields.setIfKnown(alarm.share(), message::setShare);
        Fields.setIfKnown(alarm.frequencyHz(), message::setFrequencyHz);
        Fields.setIfKnown(alarm.spindleRpm(), message::setSpindleRpm);
        Fields.setIfKnown(alarm.betterRpm(), message::setBetterRpm);
        signals.keep(message.getId(), station, alarm);
        out.accept(station, MachineReport.newBuilder().setAlarm(message));
        if (stops) {
            LOG.warn("{}: {} The stop output is set.", station, alarm.message());
        }
    }

    @Override
    public void gap() {
        signals.finish();
        feed.release();
    }

    @Override
    public Frame frame(String at, Frame frame) {
        return supervisor.mark(frame);
    }

    @Override
    public List<Output> outputs() {
        return Stream.of(override, stop).filter(Objects::nonNull).toList();
    }

    @Override
    public void close() {
        feed.release();
        outputs().forEach(Output::close);
        signals.finish();
    }
}
