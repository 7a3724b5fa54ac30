package io.flankwatch.api.process;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.process.LobeDiagram.PointKind;
import io.flankwatch.api.process.LobeDiagram.WorkingPoint;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.events.v1.CutAdvice;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/machines/{machine}")
@Tag(name = "Supervision")
class DynamicsRoutes {
    private static final double SLOWEST_RPM = 1;
    private static final double FASTEST_RPM = 200_000;

    record ModalValues(
            @Nullable Double naturalHz,
            @Nullable Double dampingRatio,
            @Nullable Double stiffnessNPerUm,
            @Nullable Double specificForceNPerMm2) {}

    record DynamicsView(
            String station,
            double naturalHz,
            double dampingRatio,
            double stiffnessNPerUm,
            double specificForceNPerMm2) {
        Lobes lobes() {
            return new Lobes(new Mode(naturalHz, dampingRatio, stiffnessNPerUm), specificForceNPerMm2);
        }
    }

    private final JdbcClient db;
    private final Machines machines;

    DynamicsRoutes(JdbcClient db, Machines machines) {
        this.db = db;
        this.machines = machines;
    }

    @Operation(
            summary = "Lists a machine's modal values. Those with no station hold for every station without its own.")
    @GetMapping("/dynamics")
    Page<DynamicsView> dynamics(@PathVariable String machine) {
        machines.require(machine);
        return new Page<>(
                db.sql("select * from dynamics where machine = ? order by station")
                        .param(machine)
                        .query((row, number) -> new DynamicsView(
                                row.getString(2),
                                row.getDouble(3),
                                row.getDouble(4),
                                row.getDouble(5),
                                row.getDouble(6)))
                        .list(),
                null);
    }

    @Operation(summary = "Sets the modal values of a machine, or of one station, as a tap test gives them")
    @PutMapping("/dynamics")
    DynamicsView setDynamics(
            @PathVariable String machine,
            @RequestParam(required = false) @Nullable String station,
            @RequestBody ModalValues values) {
        machines.require(machine);
        DynamicsView set = new DynamicsView(
                Text.nameOrEmpty("station", station),
                Refusal.given("naturalHz", values.naturalHz()),
                Refusal.given("dampingRatio", values.dampingRatio()),
                Refusal.given("stiffnessNPerUm", values.stiffnessNPerUm()),
                Refusal.given("specificForceNPerMm2", values.specificForceNPerMm2()));
        Refusal.checked(set::lobes);
        db.sql("""
                insert into dynamics values (?, ?, ?, ?, ?, ?) on conflict (machine, station) do update
                set natural_hz = excluded.natural_hz, damping_ratio = excluded.damping_ratio,
                    stiffness_n_per_um = excluded.stiffness_n_per_um,
                    specific_force_n_per_mm2 = excluded.specific_force_n_per_mm2""")
                .params(
                        machine,
                        set.station(),
                        set.naturalHz(),
                        set.dampingRatio(),
                        set.stiffnessNPerUm(),
                        set.specificForceNPerMm2())
                .update();
        return set;
    }

    @Operation(summary = "Removes the modal values of a machine, or of one station")
    @DeleteMapping("/dynamics")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeDynamics(@PathVariable String machine, @RequestParam(required = false) @Nullable String station) {
        machines.require(machine);
        db.sql("delete from dynamics where machine = ? and station = ?")
                .params(machine, Text.nameOrEmpty("station", station))
                .update();
    }

    @Operation(
            summary =
                    "Gives the stability lobes, with a station's working points and remedies for those that are unstable",
            description = "With rpm and depthMm, it also judges a cut that is only planned.")
    @GetMapping("/lobes")
    LobeDiagram lobes(
            @PathVariable String machine,
            @RequestParam(required = false) @Nullable String station,
            @RequestParam(required = false) @Nullable Double rpm,
            @RequestParam(required = false) @Nullable Double depthMm,
            @RequestParam(required = false) @Nullable Double fromRpm,
            @RequestParam(required = false) @Nullable Double toRpm) {
        String name = Text.nameOrEmpty("station", station);
        DynamicsView values = dynamics(machine).items().stream()
                .filter(one -> one.station().isEmpty() || one.station().equals(name))
                .max(Comparator.comparing(DynamicsView::station))
                .orElseThrow(() -> Refusal.notFound("no modal values are set for " + machine
                        + (name.isEmpty() ? " as a whole" : " or its station " + name)));
        Lobes lobes = values.lobes();
        List<WorkingPoint> points = new ArrayList<>(reported(machine, name, lobes));
        if (rpm != null || depthMm != null) {
            points.add(LobeDiagram.point(
                    lobes, PointKind.ASKED, null, speed("rpm", rpm), Text.within("depthMm", depthMm, 0.001, 100)));
        }
        // With no working point, the range shows the tenth to the third lobe.
        double slowest = points.stream().mapToDouble(WorkingPoint::rpm).min().orElse(10 * values.naturalHz());
        double fastest = points.stream().mapToDouble(WorkingPoint::rpm).max().orElse(14 * values.naturalHz());
        double from = fromRpm == null
                ? 0.6 * Math.min(slowest, requireNonNullElse(toRpm, slowest))
                : speed("fromRpm", fromRpm);
        double to = toRpm == null ? 1.5 * Math.max(fastest, from) : speed("toRpm", toRpm);
        if (!(from > 0 && from < to)) {
            throw Refusal.badRequest("fromRpm must be below toRpm");
        }
        return new LobeDiagram(values.station(), lobes.alwaysStableMm(), LobeDiagram.border(lobes, from, to), points);
    }

    private static double speed(String field, @Nullable Double rpm) {
        return Text.within(field, rpm, SLOWEST_RPM, FASTEST_RPM);
    }

    private List<WorkingPoint> reported(String machine, String station, Lobes lobes) {
        return db
                .sql("select message from advice where machine = ? and station = ? order by chatters")
                .params(machine, station)
                .query((row, number) -> Stored.message(row, "message", CutAdvice.parser()))
                .list()
                .stream()
                .filter(advice -> advice.getSpindleRpm() >= SLOWEST_RPM && advice.getSpindleRpm() <= FASTEST_RPM)
                .map(advice -> LobeDiagram.point(
                        lobes,
                        advice.getChatters() ? PointKind.CHATTERED : PointKind.CALM,
                        Instant.ofEpochMilli(advice.getTimeMs()),
                        advice.getSpindleRpm(),
                        Stored.orNull(advice.hasDepthMm(), advice.getDepthMm())))
                .toList();
    }
}
