package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.history.EstimateView;
import io.flankwatch.api.history.History;
import io.flankwatch.api.profiles.ProfileLibrary;
import io.flankwatch.api.tools.ToolView;
import io.flankwatch.api.tools.ToolViews;
import io.flankwatch.api.types.ToolTypes;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.planning.Speeds;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.v1.SteadyStretch;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Advice on one tool. Nothing here is written to a machine. */
@RestController
@RequestMapping("/api/v1/tools/{id}")
@Tag(name = "Advice")
class AdviceRoutes {
    /** Taylor's law is not trusted further from the present speed than this factor. */
    private static final double FURTHEST = 1.5;

    private static final int RECENT_STRETCHES = 200;

    record OffsetAdvice(
            double wearMm,
            double reliefAngleDeg,

            @Schema(description = "How far the edge has receded: move it this far towards the work")
            double radialMm,

            double radialLowMm,
            double radialHighMm,

            @Schema(description = "The same for a control that is programmed in diameters")
            double diameterMm) {}

    record SpeedAdvice(
            @Schema(description = "On all of this tool's cutting speeds")
            double factor,

            @Nullable Double presentSpeedMMin,
            @Nullable Double speedMMin,

            @Schema(
                    description =
                            "The answer lies further from the present speed than is advised, so this one does not reach it")
            boolean limited,

            double taylorN,

            @Schema(
                    description =
                            "The exponent is that of the learnt wear curve, which is only a usual one unless the lives ran at different speeds")
            boolean exponentFromProfile) {}

    private final ToolViews views;
    private final ToolTypes types;
    private final ProfileLibrary profiles;
    private final History history;
    private final Edges edges;
    private final Clock clock;

    AdviceRoutes(ToolViews views, ToolTypes types, ProfileLibrary profiles, History history, Edges edges, Clock clock) {
        this.views = views;
        this.types = types;
        this.profiles = profiles;
        this.history = history;
        this.edges = edges;
        this.clock = clock;
    }

    @Operation(
            summary = "Gives the offset that makes up for the present wear: VB times the tangent of the relief angle")
    @GetMapping("/offset")
    OffsetAdvice offset(
            @PathVariable UUID id,
            @Parameter(description = "Default: that of the tool's type, or 6") @RequestParam(required = false) @Nullable
                    Double reliefAngleDeg,
            @Parameter(description = "The wear at which the offset was last set") @RequestParam(defaultValue = "0")
                    double sinceWearMm) {
        ToolView tool = views.one(id);
        double usual = tool.toolType() == null
                ? ToolTypes.USUAL_RELIEF_DEG
                : types.toolType(tool.toolType()).reliefAngleDeg();
        double degrees = Text.within("reliefAngleDeg", requireNonNullElse(reliefAngleDeg, usual), 0, 45);
        double since = Text.within("sinceWearMm", sinceWearMm, 0, Measurement.LARGEST_MM);
        Function<@Nullable Double, Double> radial =
                wear -> (calibrated(wear) - since) * Math.tan(Math.toRadians(degrees));
        EstimateView now = tool.estimate();
        return new OffsetAdvice(
                calibrated(now.wearMm()),
                degrees,
                radial.apply(now.wearMm()),
                radial.apply(now.wearLowMm()),
                radial.apply(now.wearHighMm()),
                2 * radial.apply(now.wearMm()));
    }

    @Operation(
            summary =
                    "Gives the speed at which the edge lasts, at its accepted risk, until a time or for so many parts")
    @GetMapping("/speed-to-last")
    SpeedAdvice speedToLast(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable Instant until,
            @RequestParam(required = false) @Nullable Integer parts,
            @Parameter(description = "Default: the profile's") @RequestParam(required = false) @Nullable
                    Double taylorN) {
        ToolView tool = views.one(id);
        Edges.Edge edge = mounted(tool);
        double safe = calibrated(edge.life()).quantile(edge.risk());
        if (parts != null && until == null) {
            double work = Text.within("parts", parts, 1, 1e9)
                    * known(edge.partSeconds(), "its cutting time in a part is not known; set partSeconds on the tool");
            return advice(tool, taylorN, speeds -> speeds.toLastThrough(safe, work));
        }
        if (parts != null || until == null || !until.isAfter(clock.instant())) {
            throw Refusal.badRequest("give either parts, or until as a time in the future");
        }
        double duty = known(edge.duty(), "its station has not cut yet, so its pace is not known");
        return advice(
                tool,
                taylorN,
                speeds -> speeds.toLastFor(
                        safe, (double) Duration.between(clock.instant(), until).toSeconds(), duty));
    }

    @Operation(summary = "Gives the speed at which a part costs least in machine time and edges")
    @GetMapping("/cheapest-speed")
    SpeedAdvice cheapestSpeed(
            @PathVariable UUID id,
            @RequestParam double machineCostPerHour,
            @Parameter(description = "Of one edge, in the same currency") @RequestParam double edgeCost,
            @Parameter(description = "How long the machine stands for a change") @RequestParam(defaultValue = "120")
                    double changeSeconds,
            @Parameter(description = "Default: the profile's") @RequestParam(required = false) @Nullable
                    Double taylorN) {
        ToolView tool = views.one(id);
        double life =
                tool.estimate().cuttingSeconds() + calibrated(tool.estimate().remainingSeconds());
        double edgeSeconds = 3600
                * Text.within("edgeCost", edgeCost, 0, 1e9)
                / Text.within("machineCostPerHour", machineCostPerHour, 1e-6, 1e9);
        double change = Text.within("changeSeconds", changeSeconds, 1, 86_400);
        return advice(tool, taylorN, speeds -> speeds.cheapest(life, change, edgeSeconds));
    }

    private SpeedAdvice advice(ToolView tool, @Nullable Double taylorN, ToDoubleFunction<Speeds> wanted) {
        EstimateView now = tool.estimate();
        Profile profile = now.profile() == null || now.profileVersion() == null
                ? Profile.BLANK
                : profiles.version(now.profile(), now.profileVersion()).parsed();
        List<Double> stated = profile.constants("time-only").values().get("taylor_n");
        double n = taylorN != null
                ? Text.within("taylorN", taylorN, 0.05, 0.9)
                : stated != null ? stated.get(0) : 1 / profile.growth().rate().speedExponent();
        if (!(n > 0 && n <= 0.9)) {
            throw Refusal.conflict("the tool's profile does not say how its life goes with speed; give taylorN");
        }
        double exact = wanted.applyAsDouble(new Speeds(1 / n));
        double factor = Math.max(1 / FURTHEST, Math.min(exact, FURTHEST));

        Double present = presentSpeed(tool.id());
        return new SpeedAdvice(
                factor,
                present,
                present == null ? null : factor * present,
                factor != exact,
                n,
                taylorN == null && stated == null);
    }

    private @Nullable Double presentSpeed(UUID id) {
        List<SteadyStretch> recent = history.lastStretches(id, RECENT_STRETCHES).stream()
                .filter(one -> one.getConditions().hasSpeedMMin())
                .toList();
        double seconds = recent.stream().mapToDouble(SteadyStretch::getCuttingS).sum();
        return seconds > 0
                ? recent.stream()
                                .mapToDouble(one ->
                                        one.getCuttingS() * one.getConditions().getSpeedMMin())
                                .sum()
                        / seconds
                : null;
    }

    private Edges.Edge mounted(ToolView tool) {
        return edges.on(tool.machine()).stream()
                .filter(edge -> edge.id().equals(tool.id()))
                .findFirst()
                .orElseThrow(() -> Refusal.conflict("the tool is not on a machine"));
    }

    private static <T> T calibrated(@Nullable T value) {
        if (value == null) {
            throw Refusal.conflict("the tool is uncalibrated; give it a profile or measure it");
        }
        return value;
    }

    private static double known(double value, String otherwise) {
        if (!(value > 0)) {
            throw Refusal.conflict(otherwise);
        }
        return value;
    }
}
