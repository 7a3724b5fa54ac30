package io.flankwatch.vision.taught;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Scene;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.land.Finding;
import io.flankwatch.vision.land.Land;
import io.flankwatch.vision.photo.Filters;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a camera station has been taught. */
public final class Skill {
    private static final int MOST_PARTS = 8;

    /** A land is unclear if its standard deviation exceeds both this share of its width and {@link #FINE} cells. */
    private static final double ROUGH = 0.25;

    private static final double FINE = 2.5;

    private final EdgeChoice edgeChoice;
    private final Framing framing;
    private final List<Stage> stages;
    private final Marks marks;

    /**
     * How teaching went, each photo being judged by trees that had not seen it, unless it was the only one.
     *
     * @param overlap the mean intersection over union with the masks
     * @param errorPerDoubt the error of the mean width, in units of {@link #doubt}
     */
    public record Marks(int photos, double overlap, double errorPerDoubt) {}

    Skill(EdgeChoice edgeChoice, Framing framing, List<Stage> stages, Marks marks) {
        this.edgeChoice = edgeChoice;
        this.framing = framing;
        this.stages = List.copyOf(stages);
        this.marks = marks;
    }

    public Marks marks() {
        return marks;
    }

    /** Takes at least one edge. */
    public Finding find(Scene scene, List<Edge> edges) {
        Strip strip = framing.strip(edgeChoice.among(edges, scene).line(), scene.view(), 1);
        Planes planes = new Planes(strip, strip.cut(scene.view()));
        GrayF32 odds = stages.get(0).judge(planes, strip.columns(), strip.rows(), null);
        for (Stage stage : stages.subList(1, stages.size())) {
            odds = stage.judge(planes, strip.columns(), strip.rows(), odds);
        }
        Land land = land(strip, odds);
        double sigma = Math.hypot(0.5, marks.errorPerDoubt() * doubt(land, odds));
        double width = land.area() / Math.max(1, land.columns().length);
        return new Finding(land, strip.pitch() * sigma, sigma > Math.max(ROUGH * width, FINE));
    }

    static Land land(Strip strip, GrayF32 odds) {
        return Land.of(strip, Filters.mean(odds, 2, 0));
    }

    /** The area that the trees are unsure of, spread over the land's length: a width in cells. */
    static double doubt(Land land, GrayF32 odds) {
        double unsure = 0;
        for (float here : odds.data) {
            unsure += here > 0.1 ? Math.min(here, 1 - here) : 0;
        }
        return 0.5 + unsure / Math.max(32, land.columns().length);
    }

    public void write(DataOutput out) throws IOException {
        edgeChoice.write(out);
        out.writeFloat((float) framing.side());
        out.writeFloat((float) framing.pitch());
        out.writeFloat(framing.depth());
        out.writeByte(stages.size());
        for (Stage stage : stages) {
            stage.write(out);
        }
        out.writeShort(marks.photos());
        out.writeFloat((float) marks.overlap());
        out.writeFloat((float) marks.errorPerDoubt());
    }

    /** Throws an IOException for anything that {@link #write} cannot have written. */
    public static Skill read(DataInput in) throws IOException {
        EdgeChoice edgeChoice = EdgeChoice.read(in);
        double side = number(in, 1, 1e5);
        Framing framing =
                new Framing(side, number(in, side / (2 * Scene.SIDE), side), (int) number(in, 1, Framing.DEEPEST));
        List<Stage> stages = new ArrayList<>();
        for (int left = count(in); left > 0; left--) {
            stages.add(Stage.read(in));
        }
        return new Skill(
                edgeChoice, framing, stages, new Marks(in.readUnsignedShort(), number(in, 0, 1), number(in, 0, 1e6)));
    }

    static int count(DataInput in) throws IOException {
        int count = in.readUnsignedByte();
        if (count < 1 || count > MOST_PARTS) {
            throw new IOException("a count is out of range");
        }
        return count;
    }

    static double number(DataInput in, double least, double most) throws IOException {
        double number = in.readFloat();
        if (number >= least && number <= most) {
            return number;
        }
        throw new IOException("a number is out of range");
    }
}
