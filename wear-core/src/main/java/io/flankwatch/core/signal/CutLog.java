package io.flankwatch.core.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the signal path and lists its cuts. Frames say what is a cut; slices of 20 ms then place its entry and exit. */
public final class CutLog {

    private static final double SLICE_SECONDS = 0.02;

    /** The slices kept from each end of a cut: five seconds of a fast source. */
    private static final int KEPT_SLICES = 250;

    /** Entry and exit are where the level passes this share of the cut's. */
    private static final double EDGE_SHARE = 0.1;

    private final List<String> channels;
    private final UnaryOperator<Frame> review;
    private final Consumer<Cut> out;
    private final Framer framer;
    private final List<Slice> open = new ArrayList<>();
    private final List<Slice> head = new ArrayList<>();
    private final Deque<Slice> tail = new ArrayDeque<>();
    private @Nullable CutMeans cut;
    private double startSeconds;
    private double endSeconds;

    private static final class Slice {
        final double fromSeconds;
        double toSeconds;
        final double[] sums;
        final double[] squares;
        final int[] counts;

        /** Above idle; known once the frame has closed. */
        final double[] excess;

        Slice(double fromSeconds, int channels) {
            this.fromSeconds = fromSeconds;
            sums = new double[channels];
            squares = new double[channels];
            counts = new int[channels];
            excess = new double[channels];
        }
    }

    /** @param review sees each frame first, and may mark it as disturbed */
    public CutLog(List<String> channels, UnaryOperator<Frame> review, Consumer<Cut> out) {
        this.channels = List.copyOf(channels);
        this.review = review;
        this.out = out;
        framer = new Framer(channels, this::closed);
    }

    public void add(Sample sample) {
        framer.add(sample);
        if (!Double.isNaN(sample.wholeCutSeconds)) {
            return;
        }
        if (open.isEmpty() || sample.timeSeconds - open.get(open.size() - 1).fromSeconds >= 0.999 * SLICE_SECONDS) {
            open.add(new Slice(sample.timeSeconds, channels.size()));
        }
        Slice slice = open.get(open.size() - 1);
        slice.toSeconds = sample.timeSeconds;
        for (int c = 0; c < slice.sums.length; c++) {
            double value = sample.values[c];
            if (Double.isFinite(value)) {
                slice.sums[c] += value;
                slice.squares[c] += value * value;
                slice.counts[c]++;
            }
        }
    }

    public void finish() {
        framer.finish();
    }

    private void closed(Frame found) {
        Frame frame = review.apply(found);
        for (Slice slice : open) {
            for (int c = 0; c < slice.sums.length; c++) {
                slice.excess[c] = framer.excess(
                        c, slice.sums[c] / slice.counts[c], Math.sqrt(slice.squares[c] / slice.counts[c]));
            }
        }
        boolean air = frame.phase() == Phase.AIR;
        if (!air) {
            endSeconds = frame.timeMs() / 1000.0;
            if (cut == null) {
                cut = new CutMeans();
                startSeconds = open.isEmpty() ? endSeconds - frame.durationSeconds() : open.get(0).fromSeconds;
            }
            cut.add(frame);
        }
        if (cut != null) {
            open.stream().limit(Math.max(0, KEPT_SLICES - head.size())).forEach(head::add);
            tail.addAll(open);
            while (tail.size() > KEPT_SLICES) {
                tail.removeFirst();
            }
            if (air || frame.endsCut()) {
                out.accept(located(cut));
                cut = null;
            }
        }
        if (cut == null) {
            // The entry may lie in the last moments of a frame that still counted as air.
            head.clear();
            tail.clear();
            head.addAll(air && !frame.endsCut() ? open : List.of());
        }
        open.clear();
    }

    private Cut located(CutMeans sums) {
        Map<String, Double> means = sums.means();
        double start = startSeconds;
        double end = endSeconds;
        String clearest = means.keySet().stream()
                .sorted()
                .max(Comparator.comparing((String name) -> name.startsWith("force_"))
                        .thenComparing(name -> Math.abs(means.getOrDefault(name, 0.0))))
                .orElse(null);
        if (clearest != null) {
            int c = channels.indexOf(clearest);
            double level = means.getOrDefault(clearest, 0.0);
            List<Slice> backwards = new ArrayList<>(tail);
            Collections.reverse(backwards);
            OptionalInt entry = edge(head, c, level);
            OptionalInt exit = edge(backwards, c, level);
            start = entry.isPresent() ? head.get(entry.getAsInt()).fromSeconds : start;
            end = exit.isPresent() ? backwards.get(exit.getAsInt()).toSeconds : end;
        }
        return new Cut(Math.min(start, end), end, means, sums.faults());
    }

    /** Goes inward to the first slice that is surely in the cut, and from there outward to the foot of its slope. */
    private static OptionalInt edge(List<Slice> inward, int channel, double level) {
        double[] shares = inward.stream()
                .mapToDouble(slice -> slice.excess[channel] / level)
                .toArray();
        double top = 0;
        for (double share : shares) {
            top = share > top ? Math.min(1, share) : top;
        }
        for (int i = 0; i < shares.length && top > 0; i++) {
            if (shares[i] >= top / 2) {
                int foot = i;
                while (foot > 0 && shares[foot - 1] > EDGE_SHARE * top) {
                    foot--;
                }
                return OptionalInt.of(foot);
            }
        }
        return OptionalInt.empty();
    }
}
