package io.flankwatch.collector.contract;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Playback;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A feed that keeps what a parser gives it, and passes it through the merger and the sample path. */
public final class Heard implements Feed {
    public final List<String> notes = new ArrayList<>();
    private final Map<String, Object> latest = new HashMap<>();
    private final Playback path = new Playback(Rules.USUAL, new Tap() {}, note -> {});
    private List<String> inputs = List.of();

    public Heard(List<String> inputs) {
        connected(inputs);
    }

    public double number(String input) {
        return (Double) latest.get(input);
    }

    public String text(String input) {
        return (String) latest.get(input);
    }

    @Override
    public void connected(List<String> names) {
        inputs = names;
        path.connected(names);
    }

    @Override
    public void number(int input, double seconds, double value) {
        latest.put(inputs.get(input), value);
        path.number(input, seconds, value);
    }

    @Override
    public void text(int input, double seconds, String value) {
        latest.put(inputs.get(input), value);
        path.text(input, seconds, value);
    }

    @Override
    public void row(double seconds, double[] values) {
        path.row(seconds, values);
    }

    @Override
    public void alive(double seconds) {
        path.alive(seconds);
    }

    @Override
    public void gap(String cause) {
        notes.add(cause);
        path.gap(cause);
    }

    @Override
    public void note(String remark) {
        notes.add(remark);
    }

    @Override
    public <T extends AutoCloseable> T own(T resource) {
        return path.own(resource);
    }
}
