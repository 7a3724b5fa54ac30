package io.flankwatch.api.history;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks few points of a long curve so that it keeps its ends, its peaks and its dips. */
final class Thinning {
    private Thinning() {}

    /** Returns up to {@code most} indices in order: the ends, and the highest and lowest of each of equal runs between. */
    static int[] indices(double[] values, int most) {
        int last = values.length - 1;
        if (values.length <= most) {
            return IntStream.rangeClosed(0, last).toArray();
        }
        IntStream.Builder picked = IntStream.builder().add(last);
        int runs = Math.max(most == 3 ? 1 : 0, (most - 2) / 2);
        Comparator<Integer> byValue = Comparator.comparingDouble(i -> values[i]);
        for (int run = 0; run < runs; run++) {
            List<Integer> within = IntStream.range(
                            1 + (int) ((last - 1L) * run / runs), 1 + (int) ((last - 1L) * (run + 1) / runs))
                    .boxed()
                    .toList();
            picked.add(Collections.max(within, byValue)).add(most == 3 ? last : Collections.min(within, byValue));
        }
        return picked.add(most > 1 ? 0 : last).build().distinct().sorted().toArray();
    }
}
