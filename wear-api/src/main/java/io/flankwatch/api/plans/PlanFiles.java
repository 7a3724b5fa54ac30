package io.flankwatch.api.plans;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.files.table.SafeCsv;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The change plan for a spreadsheet and for a calendar. */
final class PlanFiles {
    private static final DateTimeFormatter UTC =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    /** RFC 5545 folds a line at 75 bytes. */
    private static final int LINE_BYTES = 75;

    private PlanFiles() {}

    static String csv(List<ChangePlan.Stop> stops) {
        return SafeCsv.of(
                "stop_at,machine,station,tool_type,action,state,due_at,lost_cutting_s,machine_idle,tool_id",
                stops.stream()
                        .flatMap(stop -> stop.changes().stream().map(change -> new @Nullable Object[] {
                            stop.at(),
                            stop.machine(),
                            change.station(),
                            change.toolType(),
                            action(change),
                            change.state(),
                            change.dueAt(),
                            change.lostSeconds(),
                            stop.idle(),
                            change.toolId()
                        })));
    }

    /** An event is named after its first tool, so that a calendar moves it when the plan does. */
    static String calendar(List<ChangePlan.Stop> stops, Instant now) {
        List<String> lines =
                new ArrayList<>(List.of("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Flankwatch//Change plan//EN"));
        for (ChangePlan.Stop stop : stops) {
            // Names hold none of the characters that this format escapes.
            lines.addAll(List.of(
                    "BEGIN:VEVENT",
                    "UID:" + stop.changes().get(0).toolId(),
                    "DTSTAMP:" + UTC.format(now),
                    "DTSTART:" + UTC.format(stop.at()),
                    "DURATION:PT5M",
                    "SUMMARY:" + stop.machine() + ": change "
                            + stop.changes().stream()
                                    .map(ChangePlan.Change::station)
                                    .collect(Collectors.joining("\\, ")),
                    "LOCATION:" + stop.machine(),
                    "DESCRIPTION:"
                            + stop.changes().stream()
                                    .map(change -> change.station() + ": " + action(change)
                                            + (change.toolType() == null ? "" : " " + change.toolType()))
                                    .collect(Collectors.joining("\\n")),
                    "END:VEVENT"));
        }
        lines.add("END:VCALENDAR");
        return lines.stream().map(PlanFiles::fold).collect(Collectors.joining());
    }

    private static String action(ChangePlan.Change change) {
        return change.newInsert() ? "new insert" : "index";
    }

    private static String fold(String line) {
        StringBuilder folded = new StringBuilder();
        int bytes = 0;
        for (int character : line.codePoints().toArray()) {
            int size = Character.toString(character).getBytes(UTF_8).length;
            if (bytes + size > LINE_BYTES) {
                folded.append("\r\n ");
                bytes = 1;
            }
            folded.appendCodePoint(character);
            bytes += size;
        }
        return folded + "\r\n";
    }
}
