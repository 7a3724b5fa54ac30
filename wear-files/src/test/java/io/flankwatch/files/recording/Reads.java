package io.flankwatch.files.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** All that a recording gave. Each row is its time and then its channels. */
record Reads(List<String> channels, List<String> labels, List<List<Double>> rows, List<String> notes) {

    static Reads of(String text, String... map) {
        return of(input(text).with(ColumnMap.parse(List.of(map))));
    }

    static Input input(String text) {
        return Input.upload("cut", text.getBytes(UTF_8));
    }

    static Reads of(Input input) {
        List<String> notes = new ArrayList<>();
        Findings findings = new Findings(notes::add);
        try (Recording recording = Recording.open(input, findings)) {
            List<List<Double>> rows = new ArrayList<>();
            Sample sample = new Sample(recording.channels().size());
            while (recording.read(sample)) {
                rows.add(DoubleStream.concat(DoubleStream.of(sample.timeSeconds), DoubleStream.of(sample.values))
                        .mapToObj(value -> Math.rint(value * 1e9) / 1e9)
                        .toList());
            }
            findings.failIfRowsWereBad();
            return new Reads(recording.channels(), recording.labels(), rows, notes);
        }
    }

    List<Double> times() {
        return rows.stream().map(row -> row.get(0)).toList();
    }
}
