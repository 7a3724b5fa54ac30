package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.SampleSource;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayList;
import java.util.List;

/** A finished life to learn from. Stretches and measurements are in order of time. */
public record RecordedLife(String name, List<Stretch> stretches, List<Measurement> measurements) {

    public RecordedLife {
        stretches = List.copyOf(stretches);
        measurements = List.copyOf(measurements);
    }

    public static RecordedLife of(String name, SampleSource signals, List<Measurement> measurements) {
        Stretcher stretcher = new Stretcher();
        List<Stretch> stretches = new ArrayList<>();
        signals.frames(frame -> stretches.addAll(stretcher.add(frame)));
        return new RecordedLife(name, stretches, measurements);
    }
}
