package io.flankwatch.estimator;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.control.Advice;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlarmSignal;
import io.flankwatch.events.v1.CutAdvice;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.SignalTrace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Checks what a collector's supervision reports. A mistake is an IllegalArgumentException. */
final class IncomingProcess {
    private static final int MOST_VALUES = 150_000;
    private static final int LONGEST_WARNING = 500;

    private IncomingProcess() {}

    static Alarm alarm(ProcessAlarm alarm) {
        Fields.requireUuid("an alarm's id", alarm.getId());
        double seconds = Fields.requireTime(alarm.getTimeMs()) / 1000.0;
        requireFinite(
                alarm.getDelayS(),
                alarm.getShare(),
                alarm.getFrequencyHz(),
                alarm.getSpindleRpm(),
                alarm.getBetterRpm());
        return new Alarm(
                named(Alarm.Kind.values(), alarm.getKind()),
                seconds,
                seconds - alarm.getDelayS(),
                Incoming.text("a channel's name", alarm.getChannel()),
                Fields.orNaN(alarm.hasShare(), alarm.getShare()),
                Fields.orNaN(alarm.hasFrequencyHz(), alarm.getFrequencyHz()),
                Fields.orNaN(alarm.hasSpindleRpm(), alarm.getSpindleRpm()),
                Fields.orNaN(alarm.hasBetterRpm(), alarm.getBetterRpm()));
    }

    static AlarmSignal checked(AlarmSignal signal) {
        Fields.requireUuid("alarm_id", signal.getAlarmId());
        requireFinite(signal.getStartS(), signal.getPeriodS());
        List<SignalTrace> traces = signal.getTracesList();
        traces.forEach(trace -> Incoming.text("a channel's name", trace.getChannel()));
        if (signal.getPeriodS() <= 0
                || traces.size() > Profile.MOST_CHANNELS
                || traces.stream().map(SignalTrace::getValuesCount).distinct().count() != 1
                || traces.size() * traces.get(0).getValuesCount() > MOST_VALUES) {
            throw new IllegalArgumentException("a signal needs a period, and 1 to " + Profile.MOST_CHANNELS
                    + " traces of equal length with up to " + MOST_VALUES + " values in all");
        }
        return signal;
    }

    static CutAdvice checked(CutAdvice advice) {
        Fields.requireTime(advice.getTimeMs());
        named(Advice.Reason.values(), advice.getReason());
        requireFinite(
                advice.getSpindleRpm(),
                advice.getSpeedMMin(),
                advice.getFeedMmRev(),
                advice.getDepthMm(),
                advice.getForce(),
                advice.getWantedForce(),
                advice.getFeedOverride(),
                advice.getAdvisedSpeedMMin());
        if (advice.getChipWarning().length() > LONGEST_WARNING) {
            throw new IllegalArgumentException("chip_warning may have up to " + LONGEST_WARNING + " characters");
        }
        return advice;
    }

    private static <E extends Enum<E>> E named(E[] known, String name) {
        return Stream.of(known)
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        BadInputException.quote(name) + " is not one of " + Arrays.toString(known)));
    }

    private static void requireFinite(double... numbers) {
        if (!DoubleStream.of(numbers).allMatch(number -> Math.abs(number) < 1e12)) {
            throw new IllegalArgumentException("a number of the supervision is out of range; leave out an unknown one");
        }
    }
}
