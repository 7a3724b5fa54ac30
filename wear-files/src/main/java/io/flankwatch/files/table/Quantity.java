package io.flankwatch.files.table;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A kind of number, with the factors from the units that people use to the one that Flankwatch uses. */
enum Quantity {
    TIME(
            "s=1 sec=1 secs=1 second=1 seconds=1 ms=0.001 msec=0.001 milliseconds=0.001 us=1e-6 min=60 minutes=60 h=3600 hours=3600"),
    SPEED("m_min=1 m_s=60 mm_s=0.06 ft_min=0.3048 sfm=0.3048 fpm=0.3048 sfpm=0.3048"),
    ROTATION("rpm=1 1_min=1 min_1=1 rev_min=1 u_min=1 rev_s=60"),
    FEED_SPEED("mm_min=1 mm_s=60 in_min=25.4 ipm=25.4"),
    FEED("mm_rev=1 mm_r=1 mm_u=1 um_rev=0.001 in_rev=25.4 inch_rev=25.4 ipr=25.4"),
    LENGTH("mm=1 um=0.001 micron=0.001 microns=0.001 in=25.4 inch=25.4 inches=25.4 thou=0.0254"),
    FORCE(
            "n=1 newton=1 newtons=1 kn=1000 dan=10 kgf=9.80665 lbf=4.4482216152605 lb=4.4482216152605 lbs=4.4482216152605"),
    TEXT("");

    private final String table;

    Quantity(String table) {
        this.table = table;
    }

    /** No unit means ours. */
    OptionalDouble factor(String unit) {
        if (unit.isEmpty() || this == TEXT) {
            return OptionalDouble.of(1);
        }
        return entries()
                .filter(entry -> entry[0].equals(unit))
                .mapToDouble(entry -> Double.parseDouble(entry[1]))
                .findFirst();
    }

    String units() {
        return entries().map(entry -> entry[0].replace('_', '/')).collect(Collectors.joining(", "));
    }

    private Stream<String[]> entries() {
        return Arrays.stream(table.split(" ", -1)).map(entry -> entry.split("=", -1));
    }
}
