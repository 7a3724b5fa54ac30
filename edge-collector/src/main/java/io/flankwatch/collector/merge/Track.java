package io.flankwatch.collector.merge;

import io.flankwatch.collector.machine.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One source's values in time: those that hold, and the changes that wait for the other sources to catch up. */
final class Track {
    final SourceSetup setup;
    final SourceClock clock;
    Value[] values = {};

    /** Its values are complete up to this time. */
    double progress = Double.NEGATIVE_INFINITY;

    boolean live;
    boolean sampling;

    private final Deque<Change> waiting = new ArrayDeque<>();
    private double changedSeconds = Double.NaN;
    private boolean frozen;

    /** With no value, it is only a sign that the source's data moves. */
    private record Change(
            double seconds,
            @Nullable Value value,
            double number,
            @Nullable String text) {}

    Track(SourceSetup setup) {
        this.setup = setup;
        clock = new SourceClock(setup.trustsClock());
    }

    void add(double seconds, @Nullable Value value, double number, @Nullable String text) {
        progress = Math.max(progress, seconds);
        waiting.addLast(new Change(progress, value, number, text));
    }

    void forget() {
        for (Value value : values) {
            if (value.sampled) {
                value.number = Double.NaN;
            } else {
                add(progress, value, Double.NaN, null);
            }
        }
    }

    /** The value as it will stand once the changes that wait are applied. */
    Value latest(Value value) {
        for (Iterator<Change> earlier = waiting.descendingIterator(); earlier.hasNext(); ) {
            Change change = earlier.next();
            if (change.value == value) {
                Value coming = new Value(value.name);
                coming.number = change.number;
                coming.text = change.text;
                return coming;
            }
        }
        return value;
    }

    int backlog() {
        return waiting.size();
    }

    /** Brings the values to this time. */
    void advance(double seconds) {
        while (!waiting.isEmpty() && waiting.getFirst().seconds <= seconds) {
            applyFirst();
        }
        changedSeconds = Double.isFinite(changedSeconds) ? changedSeconds : seconds;
        if (frozen != (!sampling && seconds - changedSeconds > setup.frozenSeconds())) {
            frozen = !frozen;
            for (Value value : values) {
                value.frozen = frozen;
            }
        }
    }

    void applyFirst() {
        Change change = waiting.removeFirst();
        Value value = change.value;
        if (value == null
                || Double.compare(value.number, change.number) != 0
                || !Objects.equals(value.text, change.text)) {
            changedSeconds = change.seconds;
        }
        for (Value each : values) {
            each.reportedSeconds = each.sampled ? Double.NaN : change.seconds;
        }
        if (value != null) {
            value.number = change.number;
            value.text = change.text;
        }
    }

    void applyAll() {
        while (!waiting.isEmpty()) {
            applyFirst();
        }
    }

    boolean frozen() {
        return frozen;
    }
}
