package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a command ended. */
record Outcome(int code, String out, String err) {
    /** Runs it in this process. */
    static Outcome of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Flankwatch.run(
                new PrintWriter(out), new PrintWriter(err), words(args).toArray(String[]::new));
        return new Outcome(code, out.toString(), err.toString());
    }

    /** Lists among the arguments are spread. */
    static List<String> words(Object... args) {
        return Stream.of(args)
                .<Object>flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
                .map(String::valueOf)
                .toList();
    }

    Outcome succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    void refusedWith(String cause) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(err.lines().filter(line -> !line.startsWith("note:") && !line.startsWith("Sent")))
                .singleElement()
                .asString()
                .contains(cause);
    }

    List<Map<String, String>> rows() {
        return csv(out);
    }

    static List<Map<String, String>> csv(String text) {
        String[] headings = text.lines().findFirst().orElseThrow().split(",", -1);
        return text.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, headings.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> headings[i], i -> cells[i])))
                .toList();
    }

    double last(String column) {
        List<Map<String, String>> rows = rows();
        return Double.parseDouble(rows.get(rows.size() - 1).get(column));
    }
}
