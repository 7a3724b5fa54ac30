package example;

import static java.lang.Double.NaN;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Shelf;
import io.flankwatch.core.life.ToolLife;
import io.flankwatch.core.signal.Stretch;
import java.util.Map;

/** Ten minutes of a made-up cut with a rising feed force, no profile, and three readings from a microscope. */
public class Example {
    public static void main(String[] args) {
        ToolLife edge = new ToolLife(Setup.of(null), Shelf.inMemory());
        Conditions cut = new Conditions(200, 0.25, 2, "C45"); // m/min, mm/rev, mm
        for (int s = 5; s <= 600; s += 5) { // the mean force of every five seconds
            edge.add(new Stretch(1000L * s, 5, 5, NaN, NaN, s == 5, cut, Map.of("force_feed_n", 500 + 0.25 * s)));
        }
        edge.measure(new Measurement("a", 120_000, 0.08)); // each counts as of the time it was taken
        edge.measure(new Measurement("b", 240_000, 0.11));
        edge.measure(new Measurement("c", 360_000, 0.14));
        Estimate now = edge.at(600_000);
        System.out.println(now.state() + "\nwear, mm: " + now.wearMm() + "\nleft, s: " + now.remainingSeconds());
    }
}
