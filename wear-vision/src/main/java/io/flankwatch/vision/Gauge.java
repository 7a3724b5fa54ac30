package io.flankwatch.vision;

import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Scene;
import io.flankwatch.vision.land.Finding;
import io.flankwatch.vision.land.Land;
import io.flankwatch.vision.land.Untaught;
import io.flankwatch.vision.land.Widths;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.View;
import io.flankwatch.vision.taught.Skill;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures the flank wear on a photo, in pixels. Threads may call it at once. */
public final class Gauge {
    private Gauge() {}

    /** With no skill, the photo must be clear and evenly lit. */
    public static Reading measure(Photo photo, @Nullable Skill skill) {
        View view = photo.view(Scene.SIDE);
        Optional<String> badLight = Flaws.ofLight(view);
        if (badLight.isPresent()) {
            return new Reading.Refused(badLight.get());
        }
        Scene scene = Scene.of(view);
        List<Edge> edges = Edge.candidates(scene);
        if (edges.isEmpty()) {
            return new Reading.Refused(Flaws.withoutEdge(view));
        }
        Finding finding =
                skill == null ? Untaught.find(scene, edges, photo.view(Untaught.SIDE)) : skill.find(scene, edges);
        Optional<String> flaw = Flaws.at(finding.land(), edges, view);
        if (flaw.isPresent()) {
            return new Reading.Refused(flaw.get());
        }
        Widths widths = Widths.of(finding.land(), view);
        return new Reading.Measured(finding.land(), widths, finding.sigma(), doubt(finding, view));
    }

    private static @Nullable String doubt(Finding finding, View view) {
        Land land = finding.land();
        if (land.isEmpty()) {
            return "no wear land was seen: the edge is new, or the station needs teaching";
        }
        if (Arrays.stream(land.columns())
                .anyMatch(column -> land.far(column) > land.strip().rows() - 2)) {
            return "the land is wider than this station can follow";
        }
        if (finding.unclear()) {
            return "the land is unclear: check the lines, and teach the station with this photo";
        }
        return Flaws.isSoft(land, view) ? "the photo is a little out of focus: check the lines" : null;
    }
}
