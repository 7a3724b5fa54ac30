package io.flankwatch.core.learn;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Conditions;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** What a set of lives covers. */
final class Coverage {

    static final int MOST_MATERIALS = 32;

    private static final List<ToDoubleFunction<Conditions>> CONDITIONS =
            List.of(Conditions::speedMMin, Conditions::feedMmRev, Conditions::depthMm);

    private Coverage() {}

    static Envelope envelope(List<Timeline> lives) {
        List<String> materials = lives.stream()
                .flatMap(Timeline::stretches)
                .map(stretch -> stretch.conditions().material())
                .filter(material -> !material.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (materials.size() > MOST_MATERIALS) {
            throw new BadInputException("the lives name more than the limit of " + MOST_MATERIALS + " materials");
        }
        List<Envelope.Range> ranges =
                CONDITIONS.stream().map(condition -> range(lives, condition)).toList();
        return new Envelope(ranges.get(0), ranges.get(1), ranges.get(2), materials);
    }

    private static Envelope.Range range(List<Timeline> lives, ToDoubleFunction<Conditions> condition) {
        double[] values = lives.stream()
                .flatMapToDouble(life -> values(life, condition))
                .sorted()
                .toArray();
        if (values.length == 0) {
            return Envelope.Range.UNKNOWN;
        }
        double low = values[0];
        double high = values[values.length - 1];
        double typical =
                Math.exp(DoubleStream.of(values).map(Math::log).average().orElseThrow());
        return new Envelope.Range(low, Math.max(low, Math.min(typical, high)), high);
    }

    private static DoubleStream values(Timeline life, ToDoubleFunction<Conditions> condition) {
        return life.stretches().map(Stretch::conditions).mapToDouble(condition).filter(value -> value > 0);
    }

    /**
     * How many numbers of a law are fitted from differences between lives: its level, and each condition and material
     * that changes mostly from life to life. Each of them hides one life's worth of edge-to-edge scatter.
     */
    static int degreesSpent(List<Timeline> lives, Envelope envelope) {
        int spent = Math.max(1, envelope.materials().size());
        for (ToDoubleFunction<Conditions> condition : CONDITIONS) {
            double all = variance(lives.stream().flatMapToDouble(life -> values(life, condition)));
            double within = lives.stream()
                    .mapToDouble(life -> variance(values(life, condition)))
                    .average()
                    .orElse(0);
            spent += all > 1e-4 && within < all / 4 ? 1 : 0;
        }
        return Math.min(spent, lives.size());
    }

    private static double variance(DoubleStream values) {
        double[] logs = values.map(Math::log).toArray();
        double mean = DoubleStream.of(logs).average().orElse(0);
        return DoubleStream.of(logs)
                .map(log -> (log - mean) * (log - mean))
                .average()
                .orElse(0);
    }
}
