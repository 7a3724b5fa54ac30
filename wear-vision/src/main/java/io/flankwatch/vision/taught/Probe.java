package io.flankwatch.vision.taught;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A feature of a cell: the value of a plane, so many columns and rows away. */
record Probe(int plane, int columns, int rows) {
    private static final int COUNT = 320;

    /** Every plane at the cell itself, and a random choice around it that thins out with distance. */
    static List<Probe> choose(int planes, long seed) {
        List<Probe> probes = new ArrayList<>();
        for (int plane = 0; plane < planes; plane++) {
            // Listed twice, they are tried twice as often.
            probes.add(new Probe(plane, 0, 0));
            probes.add(new Probe(plane, 0, 0));
        }
        SplittableRandom random = new SplittableRandom(seed);
        while (probes.size() < COUNT) {
            double distance = Math.pow(Planes.REACH, random.nextDouble());
            double angle = random.nextBoolean() ? Math.PI * random.nextInt(2) : 2 * Math.PI * random.nextDouble();
            probes.add(new Probe(1 + random.nextInt(planes - 1), (int) Math.round(distance * Math.sin(angle)), (int)
                    Math.round(distance * Math.cos(angle))));
        }
        return probes;
    }

    static int[] offsets(List<Probe> probes, Planes planes) {
        return probes.stream()
                .mapToInt(probe -> planes.offset(probe.plane, probe.columns, probe.rows))
                .toArray();
    }
}
