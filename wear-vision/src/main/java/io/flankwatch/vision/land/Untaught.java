package io.flankwatch.vision.land;

import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Scene;
import io.flankwatch.vision.photo.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the land with no teaching: of the likeliest edges, the one with the clearest band along it. */
public final class Untaught {
    /** The longest side of the view in which the land's far side is traced. */
    public static final int SIDE = 1600;

    private static final int EDGES_TRIED = 6;

    /** Tracing finds a band of this separation, in standard deviations, in mere texture. */
    private static final double CHANCE = 1.3;

    /** From this separation on, more does not make a band likelier to be the land. */
    private static final double CLEAR = 3.5;

    /** A band that is less sure than this share of its width may as well be a facet or a reflection. */
    private static final double ROUGH = 0.1;

    private Untaught() {}

    /** @param width from the unworn line, in the photo's pixels */
    private record Attempt(Edge edge, Band.Fit fit, double width, double merit) {
        static Attempt of(Edge edge, Band band, int flankFrom, View view) {
            Band.Fit fit = band.fit(flankFrom, 2 * flankFrom);
            double width = Widths.of(fit.land(), view).mean();
            double cells = width / view.pitch();
            double length = fit.land().columns().length + 1;
            double clear = Math.max(0, Math.min(fit.separation(), CLEAR) - CHANCE) / (CLEAR - CHANCE);
            // A land is wider than the blur of an edge, and far longer than wide. A facet of the tool is not.
            double shape = cells / (cells + 2) * length / (length + 50) / (1 + Math.pow(3 * cells / length, 2));
            // What lies behind a land is tool. With background there, the band is the whole tool, or is seen from
            // behind.
            double backed = Math.min(1, 0.2 + fit.flankFromBackground() / 3);
            // A straight band from border to border looks alike from both sides; backgrounds are more often dark.
            double prior = Math.sqrt(edge.weight()) * (fit.darkBackground() ? 1.05 : 1);
            return new Attempt(edge, fit, width, prior * (0.03 + clear * shape * backed));
        }
    }

    /** Takes at least one edge, the likeliest first. */
    public static Finding find(Scene scene, List<Edge> edges, View fine) {
        List<Attempt> attempts = attempts(scene.view(), edges);
        Attempt best = attempts.stream()
                .max(Comparator.comparingDouble(Attempt::merit))
                .orElseThrow();
        Band.Fit fit = refined(best, scene.view(), fine);
        Land land = fit.land();
        if (fit.separation() < CHANCE || land.isEmpty()) {
            double[] none = new double[land.strip().columns()];
            return new Finding(new Land(land.strip(), none, none), 2 * fine.pitch(), true);
        }
        // The less the two surfaces differ, the larger the share of the width that may be misjudged.
        double share = 0.02 + Math.exp(-(fit.separation() - CHANCE));
        double disputed = attempts.stream()
                .mapToDouble(other ->
                        Math.abs(other.width() - best.width()) * Math.max(0, other.merit() / best.merit() - 0.6))
                .max()
                .orElseThrow();
        double unsure = Math.hypot(share * best.width(), disputed);
        return new Finding(
                land,
                Math.hypot(0.7 * fine.pitch(), unsure),
                unsure > Math.max(ROUGH * best.width(), scene.view().pitch()));
    }

    private static List<Attempt> attempts(View view, List<Edge> edges) {
        int depth = depth(view);
        List<Attempt> attempts = new ArrayList<>();
        for (Edge edge : edges.subList(0, Math.min(EDGES_TRIED, edges.size()))) {
            // A land that is burnt out to white has no detail, which leaves its edge an eleventh of the weight.
            if (edge.weight() >= edges.get(0).weight() / 14) {
                Band band = new Band(edge, view, view, depth);
                for (int from = 8; from < depth; from *= 3) {
                    attempts.add(Attempt.of(edge, band, from, view));
                }
            }
        }
        return attempts;
    }

    private static int depth(View view) {
        return Math.max(32, Math.min(view.grey().width, view.grey().height) / 2);
    }

    private static Band.Fit refined(Attempt attempt, View coarse, View fine) {
        double finer = coarse.pitch() / fine.pitch();
        if (finer <= 1) {
            return attempt.fit();
        }
        Land rough = attempt.fit().land();
        double widest =
                Arrays.stream(rough.columns()).mapToDouble(rough::far).max().orElse(0);
        int depth = (int) (finer * Math.min(depth(coarse), 1.5 * widest + 16));
        return new Band(attempt.edge(), coarse, fine, depth).refit(rough);
    }
}
