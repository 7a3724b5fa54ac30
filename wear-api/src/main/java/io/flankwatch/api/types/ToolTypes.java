package io.flankwatch.api.types;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.BadInputException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Stores tool types. A change counts for the edges that are mounted after it. */
@RestController
@RequestMapping("/api/v1/tool-types")
@Tag(name = "Tool types")
public class ToolTypes {
    /** That of a negative insert in its holder. */
    public static final double USUAL_RELIEF_DEG = 6;

    record ToolTypeSettings(
            @Nullable String description,
            @Schema(description = "Default: 1") @Nullable Integer edges,

            @Schema(description = "As mounted. Default: 6") @Nullable
            Double reliefAngleDeg,

            @Nullable Double limitMm,
            @Nullable List<ToolType.Assignment> assignments) {}

    private record Row(
            String id,
            String description,
            int edges,
            double reliefAngleDeg,
            @Nullable Double limitMm) {}

    private final JdbcClient db;
    private final ProfileLibrary profiles;

    ToolTypes(JdbcClient db, ProfileLibrary profiles) {
        this.db = db;
        this.profiles = profiles;
    }

    @Operation(summary = "Lists the tool types by name")
    @GetMapping
    Page<ToolType> toolTypes(
            @RequestParam(required = false) @Nullable String cursor, @RequestParam(defaultValue = "1000") int limit) {
        List<Row> rows = db.sql("select * from tool_type where id > ? order by id limit ?")
                .params(Text.nameOrEmpty("cursor", cursor), Page.requireLimit("limit", limit) + 1)
                .query(Row.class)
                .list();
        return Page.of(rows.stream().map(this::withAssignments).toList(), limit, ToolType::id);
    }

    @Operation(summary = "Gives a tool type")
    @GetMapping("/{type}")
    public ToolType toolType(@PathVariable String type) {
        return db.sql("select * from tool_type where id = ?")
                .param(Text.name("toolType", type))
                .query(Row.class)
                .optional()
                .map(this::withAssignments)
                .orElseThrow(() -> Refusal.notFound("no tool type has the name " + type));
    }

    private ToolType withAssignments(Row row) {
        return new ToolType(
                row.id(),
                row.description(),
                row.edges(),
                row.reliefAngleDeg(),
                row.limitMm(),
                db.sql("select * from assignment where tool_type = ? order by material")
                        .param(row.id())
                        .query(ToolType.Assignment.class)
                        .list());
    }

    @Operation(summary = "Registers a tool type or replaces it, with its profile and limit for each material")
    @PutMapping("/{type}")
    ToolType registerToolType(@PathVariable String type, @RequestBody ToolTypeSettings settings) {
        db.sql("""
                        insert into tool_type values (?, ?, ?, ?, ?) on conflict (id) do update set description = excluded.description,
                            edges = excluded.edges, relief_angle_deg = excluded.relief_angle_deg, limit_mm = excluded.limit_mm""")
                .params(Arrays.asList(
                        Text.name("the type's name", type),
                        Text.line("description", settings.description()),
                        (int) Text.within("edges", requireNonNullElse(settings.edges(), 1), 1, 64),
                        Text.within(
                                "reliefAngleDeg",
                                requireNonNullElse(settings.reliefAngleDeg(), USUAL_RELIEF_DEG),
                                0,
                                45),
                        Text.limit(settings.limitMm())))
                .update();
        db.sql("delete from assignment where tool_type = ?").param(type).update();
        for (ToolType.Assignment one : requireNonNullElse(settings.assignments(), List.<ToolType.Assignment>of())) {
            String profile = profiles.active(Text.name(
                            "profile", Refusal.given("an assignment", one).profile()))
                    .name();
            if (db.sql("insert into assignment values (?, ?, ?, ?) on conflict do nothing")
                            .params(Arrays.asList(
                                    type, Text.material(one.material()), profile, Text.limit(one.limitMm())))
                            .update()
                    == 0) {
                throw Refusal.badRequest("the material " + BadInputException.quote(Text.material(one.material()))
                        + " is assigned twice");
            }
        }
        adoptUntyped(type);
        return toolType(type);
    }

    /** Edges that were cut before types were set up would otherwise be missing from the type's history. */
    private void adoptUntyped(String type) {
        db.sql("""
                update tool t set tool_type = :type from profile p where p.id = t.profile_id and t.tool_type is null
                and p.name in (select profile from assignment group by profile having bool_and(tool_type = :type))""").param("type", type).update();
    }
}
