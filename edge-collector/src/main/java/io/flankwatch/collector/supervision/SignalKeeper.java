package io.flankwatch.collector.supervision;

import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.AlarmSignal;
import io.flankwatch.events.v1.SignalTrace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Holds the last seconds of the watched channels, and hands on those around an alarm. */
final class SignalKeeper {
    private static final double BEFORE_SECONDS = 2;
    private static final double AFTER_SECONDS = 1;
    /** What one report may hold. A fast signal is kept for a shorter time, never thinned. */
    private static final int MOST_VALUES = 150_000;
    /** A fault that keeps coming must not flood the spool. */
    private static final double SECONDS_BETWEEN = 5;

    private final List<String> names;
    private final int[] places;
    private final BiConsumer<String, AlarmSignal> out;
    private final float[][] values;
    private final double[] times;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Map<Alarm.Kind, Double> keptSeconds = new EnumMap<>(Alarm.Kind.class);
    private long count;

    private record Waiting(String alarmId, String station, double seconds, long count) {}

    /** Keeps the watched ones of a sample's channels. Signals go out with their station. */
    SignalKeeper(List<String> channels, List<String> watched, BiConsumer<String, AlarmSignal> out) {
        this.out = out;
        names = watched;
        places = watched.stream().mapToInt(channels::indexOf).toArray();
        times = new double[MOST_VALUES / Math.max(1, places.length)];
        values = new float[places.length][times.length];
    }

    void add(Sample sample) {
        if (count > 0 && !followsOn(sample.timeSeconds)) {
            finish();
        }
        int place = place(count++);
        times[place] = sample.timeSeconds;
        for (int c = 0; c < places.length; c++) {
            values[c][place] = (float) sample.values[places[c]];
        }
        Waiting first = waiting.peekFirst();
        if (first != null
                && (sample.timeSeconds - first.seconds >= AFTER_SECONDS || count - first.count >= times.length / 3)) {
            send(waiting.removeFirst());
        }
    }

    /** A kept signal has one period, so it cannot span a gap. Time stamps are often rounded to the millisecond. */
    private boolean followsOn(double seconds) {
        double step = seconds - times[place(count - 1)];
        long steps = Math.min(count - 1, 64);
        double usual = steps == 0 ? step : (times[place(count - 1)] - times[place(count - 1 - steps)]) / (double) steps;
        return step >= 0 && Math.abs(step - usual) <= 0.75 * usual + 0.0015;
    }

    /** The alarm was decided on the newest sample. */
    void keep(String alarmId, String station, Alarm alarm) {
        if (Math.abs(alarm.timeSeconds() - keptSeconds.getOrDefault(alarm.kind(), Double.NEGATIVE_INFINITY))
                >= SECONDS_BETWEEN) {
            keptSeconds.put(alarm.kind(), alarm.timeSeconds());
            waiting.addLast(new Waiting(alarmId, station, alarm.timeSeconds(), count));
        }
    }

    /** No sample follows on. */
    void finish() {
        while (!waiting.isEmpty()) {
            send(waiting.removeFirst());
        }
        count = 0;
    }

    private void send(Waiting alarm) {
        long from = Math.max(0, count - times.length);
        while (from < count - 1 && times[place(from)] < alarm.seconds - BEFORE_SECONDS) {
            from++;
        }
        double period = (times[place(count - 1)] - times[place(from)]) / (double) (count - 1 - from);
        if (!(period > 0)) {
            return;
        }
        AlarmSignal.Builder signal = AlarmSignal.newBuilder()
                .setAlarmId(alarm.alarmId)
                .setStartS((double) (from - alarm.count + 1) * period)
                .setPeriodS(period);
        for (int c = 0; c < places.length; c++) {
            SignalTrace.Builder trace = SignalTrace.newBuilder().setChannel(names.get(c));
            for (long i = from; i < count; i++) {
                trace.addValues(values[c][place(i)]);
            }
            signal.addTraces(trace);
        }
        out.accept(alarm.station, signal.build());
    }

    private int place(long index) {
        return (int) (index % times.length);
    }
}
