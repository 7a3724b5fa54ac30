package io.flankwatch.collector.modbus;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.files.Settings;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Where a value lies in a device, and how its bytes make a number.
 *
 * @param address as on the wire, from 0
 * @param bit the one bit that is meant, or -1
 * @param invalid the raw number by which the device says that it has none, or NaN
 */
record Register(
        Table table, int address, Type type, boolean lowWordFirst, boolean lowByteFirst, int bit, double invalid) {
    enum Table {
        HOLDING,
        INPUT,
        COIL,
        DISCRETE;

        boolean ofBits() {
            return this == COIL || this == DISCRETE;
        }
    }

    enum Type {
        UINT16(1),
        INT16(1),
        UINT32(2),
        INT32(2),
        FLOAT32(2),
        FLOAT64(4);

        private final int words;

        Type(int words) {
            this.words = words;
        }
    }

    /** What holds for all values of a device. */
    record Habits(int countFrom, boolean lowWordFirst, boolean lowByteFirst) {
        static Habits read(Settings in) {
            return new Habits(
                    Context.wholeWithin(in, "count_from", 0, 0, 1),
                    Context.choice(in, "word_order", "high_first", "low_first").equals("low_first"),
                    Context.choice(in, "byte_order", "high_first", "low_first").equals("low_first"));
        }

        Register register(Settings in, String key, boolean ownSection) {
            Table table = ownSection ? choice(in, "table", Table.values()) : Table.HOLDING;
            Type type = ownSection && !table.ofBits() ? choice(in, "type", Type.values()) : Type.UINT16;
            if (!in.has(key)) {
                throw in.mistake(key, key + " is missing");
            }
            int number = Context.wholeWithin(in, key, 0, countFrom, 65_536 - type.words + countFrom);
            return new Register(
                    table,
                    number - countFrom,
                    type,
                    lowWordFirst,
                    lowByteFirst,
                    ownSection && type == Type.UINT16 && !table.ofBits()
                            ? Context.wholeWithin(in, "bit", -1, 0, 15)
                            : -1,
                    ownSection ? in.number("invalid", Double.NaN) : Double.NaN);
        }

        private static <E extends Enum<E>> E choice(Settings in, String key, E[] all) {
            List<String> words = Stream.of(all)
                    .map(one -> one.name().toLowerCase(Locale.ROOT))
                    .toList();
            return all[words.indexOf(Context.choice(in, key, words.toArray(String[]::new)))];
        }
    }

    int end() {
        return address + type.words;
    }

    /** Takes it from a reply that starts at this address. */
    double decode(byte[] reply, int start) {
        int at = address - start;
        if (table.ofBits()) {
            return (reply[at / 8] >> (at % 8)) & 1;
        }
        long raw = 0;
        for (int w = 0; w < type.words; w++) {
            int word = 2 * (at + (lowWordFirst ? type.words - 1 - w : w));
            raw = (raw << 16)
                    | ((reply[word + (lowByteFirst ? 1 : 0)] & 0xFF) << 8)
                    | (reply[word + (lowByteFirst ? 0 : 1)] & 0xFF);
        }
        double number = switch (type) {
            case UINT16, UINT32 -> (double) raw;
            case INT16 -> (short) raw;
            case INT32 -> (int) raw;
            case FLOAT32 -> Float.intBitsToFloat((int) raw);
            case FLOAT64 -> Double.longBitsToDouble(raw);
        };
        boolean none = number == invalid || (type == Type.FLOAT32 && number == (float) invalid);
        return none ? Double.NaN : bit < 0 ? number : (double) ((raw >> bit) & 1);
    }
}
