package io.flankwatch.api.measurements;

import io.flankwatch.api.tools.Placements;
import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.BodyLimit;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.files.Findings;
import io.flankwatch.files.recording.MeasurementSheet;
import io.flankwatch.files.table.ColumnMap;
import io.flankwatch.files.table.SheetTimes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Takes a whole sheet of readings, or none of it. */
@RestController
@Tag(name = "Measurements")
class SheetImport {
    record Imported(
            int readings,

            @Schema(description = "Of those, the ones that were there already")
            int repeats,

            List<String> notes) {}

    private final Measurements measurements;
    private final Placements placements;
    private final Tools tools;
    private final Clock clock;

    SheetImport(Measurements measurements, Placements placements, Tools tools, Clock clock) {
        this.measurements = measurements;
        this.placements = placements;
        this.tools = tools;
        this.clock = clock;
    }

    @Operation(
            summary =
                    "Imports readings from a CSV or xlsx sheet. If any row is wrong, none is taken, and errors lists the rows.",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/octet-stream",
                                            schema = @Schema(type = "string", format = "binary"))))
    @PostMapping(BodyLimit.SHEET_PATH)
    Imported importMeasurements(
            HttpServletRequest request,
            @Parameter(description = "Of the times that state none, such as Europe/Berlin")
                    @RequestParam(required = false)
                    @Nullable
                    String timeZone,
            @RequestParam(required = false) SheetTimes.@Nullable DateOrder dateOrder,
            @Parameter(description = "HEADING=NAME, as the option --map takes it")
                    @RequestParam(required = false)
                    @Nullable
                    List<String> map) {
        byte[] sheet = BodyLimit.bodyOf(request);
        List<String> notes = new ArrayList<>();
        Findings findings = new Findings(notes::add);
        SheetTimes times = new SheetTimes(timeZone == null ? null : zone(timeZone), dateOrder);
        List<Map.Entry<UUID, NewMeasurement>> rows = new ArrayList<>();
        try {
            MeasurementSheet.read(
                    sheet,
                    ColumnMap.parse(map == null ? List.of() : map),
                    times,
                    findings,
                    row -> rows.add(resolve(row)));
        } catch (BadInputException e) {
            throw Refusal.badRequest(String.valueOf(e.getMessage()));
        }
        if (!findings.badRows().isEmpty() || rows.isEmpty()) {
            Refusal refusal = Refusal.badRequest(
                    findings.badRows().isEmpty()
                            ? "the sheet holds no reading"
                            : "nothing was imported" + findings.firstCause());
            refusal.getBody().setProperty("errors", findings.badRows());
            throw refusal;
        }
        tools.takeTurn();
        Set<UUID> ids = rows.stream().map(Map.Entry::getKey).collect(Collectors.toSet());
        ids.forEach(tools::lock);
        long before = measurements.count(ids);
        rows.forEach(row -> measurements.add(row.getKey(), row.getValue()));
        return new Imported(rows.size(), (int) (rows.size() - (measurements.count(ids) - before)), notes);
    }

    private Map.Entry<UUID, NewMeasurement> resolve(MeasurementSheet.Row row) {
        Tool tool = tools.findById(toolOf(row))
                .orElseThrow(() -> new IllegalArgumentException("no tool has the id " + row.tool()));
        NewMeasurement reading = new NewMeasurement(row.measuredAt(), row.wearMm(), row.sigmaMm());
        try {
            reading.checked(tool, clock);
        } catch (Refusal e) {
            throw new IllegalArgumentException(e.getBody().getDetail(), e);
        }
        return Map.entry(tool.id(), reading);
    }

    /** A column headed Tool holds ids, or else T numbers. */
    private UUID toolOf(MeasurementSheet.Row row) {
        if (row.tool().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            return UUID.fromString(row.tool());
        }
        String machine = Names.require("the machine", row.machine());
        String station = Names.require("the station", row.station().isEmpty() ? row.tool() : row.station());
        return placements
                .on(machine, station, row.measuredAt().toEpochMilli())
                .orElseThrow(() -> new IllegalArgumentException(
                        "no tool had been on station " + station + " of " + machine + " by " + row.measuredAt()))
                .toolId();
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name.replace(' ', '+'));
        } catch (DateTimeException e) {
            throw Refusal.badRequest("timeZone must be a name such as Europe/Berlin, or an offset such as -05:00");
        }
    }
}
