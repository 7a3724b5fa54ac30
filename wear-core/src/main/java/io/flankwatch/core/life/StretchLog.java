package io.flankwatch.core.life;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A tool's recent stretches, oldest first, in the shelf's slots from 0 up. */
final class StretchLog {

    private static final int FORMAT = 1;
    private static final int MOST_NAMES = 64;

    private final Shelf shelf;

    /** Channel and material names, which the stretches refer to by number. */
    private final List<String> names = new ArrayList<>();

    private long first;
    private long next;
    private int bytes;

    StretchLog(Shelf shelf) {
        this.shelf = shelf;
    }

    int bytes() {
        return bytes;
    }

    boolean isEmpty() {
        return first == next;
    }

    /** True if no stretch has been dropped. */
    boolean isWhole() {
        return first == 0;
    }

    void append(Stretch stretch) {
        Conditions conditions = stretch.conditions();
        StateWriter out = new StateWriter(FORMAT).putLong(stretch.timeMs());
        out.putFloat(stretch.cuttingSeconds()).putFloat(stretch.steadySeconds()).putFloat(stretch.counterSeconds());
        out.putFloat(stretch.partCount()).putFlag(stretch.startsCut());
        out.putFloat(conditions.speedMMin()).putFloat(conditions.feedMmRev()).putFloat(conditions.depthMm());
        putName(out, conditions.material()).putCount(stretch.levels().size());
        stretch.levels().forEach((channel, level) -> putName(out, channel).putFloat(level));
        byte[] encoded = out.toBytes();
        shelf.put(next++, encoded);
        bytes += encoded.length;
    }

    Stretch removeFirst() {
        byte[] encoded = slot(first);
        shelf.put(first++, null);
        bytes -= encoded.length;
        return decode(encoded);
    }

    /** Takes off the stretches that ended after this time, and returns them in order. */
    List<Stretch> removeAfter(long timeMs) {
        List<Stretch> removed = new ArrayList<>();
        while (!isEmpty() && decode(slot(next - 1)).timeMs() > timeMs) {
            byte[] encoded = slot(--next);
            shelf.put(next, null);
            bytes -= encoded.length;
            removed.add(decode(encoded));
        }
        Collections.reverse(removed);
        return removed;
    }

    Stream<Stretch> stream() {
        return LongStream.range(first, next).mapToObj(index -> decode(slot(index)));
    }

    private byte[] slot(long index) {
        return Objects.requireNonNull(shelf.get(index), "a stretch is missing from the tool's history");
    }

    private Stretch decode(byte[] encoded) {
        StateReader in = new StateReader(encoded, FORMAT);
        long timeMs = in.getLong();
        double cuttingSeconds = in.getFloat();
        double steadySeconds = in.getFloat();
        double counterSeconds = in.getFloat();
        double partCount = in.getFloat();
        boolean startsCut = in.getFlag();
        Conditions conditions = new Conditions(in.getFloat(), in.getFloat(), in.getFloat(), getName(in));
        Map<String, Double> levels = new HashMap<>();
        for (int left = in.getCount(); left > 0; left--) {
            levels.put(getName(in), in.getFloat());
        }
        return new Stretch(
                timeMs, cuttingSeconds, steadySeconds, counterSeconds, partCount, startsCut, conditions, levels);
    }

    /** Writes the name's number from 1, or 0 and the name itself once the table is full. */
    private StateWriter putName(StateWriter out, String name) {
        if (!names.contains(name) && names.size() < MOST_NAMES) {
            names.add(name);
        }
        int number = names.indexOf(name) + 1;
        return number > 0 ? out.putCount(number) : out.putCount(0).putText(name);
    }

    private String getName(StateReader in) {
        int number = in.getCount();
        return number > 0 ? names.get(number - 1) : in.getText();
    }

    void save(StateWriter out) {
        out.putLong(first).putLong(next).putCount(bytes).putCount(names.size());
        names.forEach(out::putText);
    }

    void restore(StateReader in) {
        first = in.getLong();
        next = in.getLong();
        bytes = in.getCount();
        for (int left = in.getCount(); left > 0; left--) {
            names.add(in.getText());
        }
    }
}
