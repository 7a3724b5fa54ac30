package io.flankwatch.launcher;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The queries of the alert rules and of the Grafana dashboard. */
final class Monitoring {
    private Monitoring() {}

    static List<String> dashboardQueries() throws IOException {
        return Compose.yaml(Compose.text("deploy/grafana/flankwatch.json")).findValuesAsString("expr").stream()
                .map(query -> query.replaceAll("\\$__(rate_interval|range)", "5m"))
                .toList();
    }

    /** Names with an underscore that are not those of functions. */
    static List<String> metrics() throws IOException {
        return Stream.concat(
                        dashboardQueries().stream(),
                        Compose.yaml(Compose.text("deploy/prometheus/rules.yml")).findValuesAsString("expr").stream())
                .flatMap(query -> Pattern.compile("\\b[a-z]+_\\w+\\b(?!\\()")
                        .matcher(query)
                        .results())
                .map(name -> name.group())
                .distinct()
                .toList();
    }
}
