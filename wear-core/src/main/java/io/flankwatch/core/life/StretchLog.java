package io.flankwatch.core.life;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A tool's recent stretches, oldest first, in the shelf's slots from 0 up. */
final class StretchLog {

    private static final int FORMAT = 1;
    private static final int MOST_NAMES = 64;

    /** Stretches in one slot. A store's key is as long as a stretch, so one for each would double the state. */
    private static final int PAGE = 16;

    /** A bit for each says whether it is stored. */
    private static final int OPTIONAL_NUMBERS = 6;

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
        byte[] encoded = encode(stretch);
        List<byte[]> page = page(next / PAGE);
        page.add(encoded);
        putPage(next++ / PAGE, page);
        bytes += encoded.length + 1;
    }

    Stretch removeFirst() {
        byte[] encoded = entry(first++);
        if (first % PAGE == 0) {
            putPage(first / PAGE - 1, List.of());
        }
        bytes -= encoded.length + 1;
        return decode(encoded);
    }

    /** Takes off the stretches that ended after this time, and returns them in order. */
    List<Stretch> removeAfter(long timeMs) {
        List<Stretch> removed = new ArrayList<>();
        while (!isEmpty() && decode(entry(next - 1)).timeMs() > timeMs) {
            List<byte[]> page = page(--next / PAGE);
            byte[] encoded = page.remove(page.size() - 1);
            putPage(next / PAGE, page);
            bytes -= encoded.length + 1;
            removed.add(decode(encoded));
        }
        Collections.reverse(removed);
        return removed;
    }

    /** Empties the log's slots. It cannot be used afterwards. */
    void discard() {
        LongStream.rangeClosed(first / PAGE, next / PAGE).forEach(slot -> shelf.put(slot, null));
    }

    Stream<Stretch> stream() {
        return LongStream.rangeClosed(first / PAGE, next / PAGE)
                .boxed()
                .flatMap(slot -> page(slot).stream())
                .skip(first % PAGE)
                .map(this::decode);
    }

    private byte[] entry(long index) {
        return page(index / PAGE).get((int) (index % PAGE));
    }

    private List<byte[]> page(long slot) {
        List<byte[]> entries = new ArrayList<>();
        byte[] stored = shelf.get(slot);
        if (stored != null) {
            StateReader in = new StateReader(stored, FORMAT);
            for (int left = in.getCount(); left > 0; left--) {
                entries.add(in.getBytes());
            }
        }
        return entries;
    }

    private void putPage(long slot, List<byte[]> entries) {
        StateWriter out = new StateWriter(FORMAT).putCount(entries.size());
        entries.forEach(out::putBytes);
        shelf.put(slot, entries.isEmpty() ? null : out.toBytes());
    }

    private byte[] encode(Stretch stretch) {
        Conditions conditions = stretch.conditions();
        double[] optional = {
            stretch.steadySeconds() == stretch.cuttingSeconds() ? Double.NaN : stretch.steadySeconds(),
            stretch.counterSeconds(),
            stretch.partCount(),
            conditions.speedMMin(),
            conditions.feedMmRev(),
            conditions.depthMm()
        };
        int flags = stretch.startsCut() ? 1 << OPTIONAL_NUMBERS : 0;
        for (int i = 0; i < OPTIONAL_NUMBERS; i++) {
            flags |= Double.isNaN(optional[i]) ? 0 : 1 << i;
        }
        StateWriter out = new StateWriter(FORMAT)
                .putCount(flags)
                .putLong(stretch.timeMs())
                .putFloat(stretch.cuttingSeconds());
        Arrays.stream(optional).filter(number -> !Double.isNaN(number)).forEach(out::putFloat);
        putName(out, conditions.material()).putCount(stretch.levels().size());
        stretch.levels().forEach((channel, level) -> putName(out, channel).putFloat(level));
        return out.toBytes();
    }

    private Stretch decode(byte[] encoded) {
        StateReader in = new StateReader(encoded, FORMAT);
        int flags = in.getCount();
        long timeMs = in.getLong();
        double cuttingSeconds = in.getFloat();
        double[] optional = new double[OPTIONAL_NUMBERS];
        Arrays.setAll(optional, i -> (flags & (1 << i)) == 0 ? Double.NaN : in.getFloat());
        Conditions conditions = new Conditions(optional[3], optional[4], optional[5], getName(in));
        Map<String, Double> levels = new HashMap<>();
        for (int left = in.getCount(); left > 0; left--) {
            levels.put(getName(in), in.getFloat());
        }
        double steadySeconds = Double.isNaN(optional[0]) ? cuttingSeconds : optional[0];
        boolean startsCut = (flags & (1 << OPTIONAL_NUMBERS)) != 0;
        return new Stretch(
                timeMs, cuttingSeconds, steadySeconds, optional[1], optional[2], startsCut, conditions, levels);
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
