package io.flankwatch.collector.machine;

import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.merge.Playback;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import io.flankwatch.files.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A lathe whose values a test sets, on a clock of its own, taken through the merger and the sample path. */
final class Shift implements Tap {
    final List<Watched.Sent> sent = new ArrayList<>();
    final List<String> stations = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    private final List<String> inputs;
    private final Playback feed;
    private double seconds;

    /** The settings are YAML, and the values are pairs of an input and what it starts with. */
    Shift(String settings, Object... values) {
        feed = new Playback(Settings.parse("lathe.yaml", "{" + settings + "}", Rules::read), this, notes::add);
        inputs = IntStream.range(0, values.length / 2)
                .mapToObj(i -> (String) values[2 * i])
                .toList();
        feed.connected(inputs);
        set(values);
    }

    /** Its spindle turns at 1000 rpm, and its tool stands still, with 10% load on the spindle and 45% on the Z axis. */
    static Shift idling(String settings, Object... more) {
        Object[] usual = {
            "execution", "ACTIVE", "tool", "1", "spindle_rpm", 1000, "feed_mm_min", 0, "load_spindle", 10, "load_z", 45
        };
        return new Shift(
                        settings,
                        Stream.concat(Stream.of(usual), Stream.of(more)).toArray())
                .pass(5);
    }

    Shift set(Object... values) {
        for (int i = 0; i < values.length; i += 2) {
            int input = inputs.indexOf((String) values[i]);
            if (values[i + 1] instanceof Number number) {
                feed.number(input, seconds, number.doubleValue());
            } else {
                feed.text(input, seconds, (String) values[i + 1]);
            }
        }
        return this;
    }

    /** The control's other values, such as its positions, keep changing meanwhile. */
    Shift pass(double duration) {
        for (long tenths = Math.round(10 * duration); tenths > 0; tenths--) {
            seconds += 0.1;
            feed.alive(seconds);
        }
        return this;
    }

    /** The source answers, and nothing of it changes. */
    Shift freeze(int duration, String input, double value) {
        for (int second = 0; second < duration; second++) {
            seconds++;
            set(input, value);
        }
        return this;
    }

    /** Gives the first inputs as rows at 20 Hz, each a function of the time. */
    Shift sample(double duration, DoubleUnaryOperator... signals) {
        for (long rows = Math.round(20 * duration); rows > 0; rows--) {
            seconds += 0.05;
            feed.row(
                    seconds,
                    Stream.of(signals)
                            .mapToDouble(signal -> signal.applyAsDouble(seconds))
                            .toArray());
        }
        return this;
    }

    Shift setClock(double stepSeconds) {
        seconds += stepSeconds;
        return this;
    }

    /** Ten seconds at 0.2 mm/rev under this spindle load, and five of idling. */
    Shift cut(double load) {
        return set("feed_mm_min", 200, "load_spindle", load, "load_z", 60)
                .pass(10)
                .set("feed_mm_min", 0, "load_spindle", 10, "load_z", 45)
                .pass(5);
    }

    List<Frame> frames() {
        return sent.stream().map(Watched.Sent::frame).toList();
    }

    double cuttingSeconds(String station) {
        return sent.stream()
                .filter(one -> one.station().equals(station) && one.frame().phase() != Phase.AIR)
                .mapToDouble(one -> one.frame().durationSeconds())
                .sum();
    }

    /** What an estimator is given. */
    List<Stretch> stretches() {
        Stretcher stretcher = new Stretcher();
        return frames().stream().flatMap(frame -> stretcher.add(frame).stream()).toList();
    }

    Stretch lastSteady() {
        return stretches().stream()
                .filter(stretch -> stretch.steadySeconds() > 0)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    List<Estimate> estimates(Setup setup) {
        return Replay.of(setup, stretches(), List.of());
    }

    @Override
    public void toolChanged(double at, String station) {
        stations.add(station);
    }

    @Override
    public Frame frame(String station, Frame frame) {
        sent.add(new Watched.Sent(station, frame));
        return frame;
    }
}
