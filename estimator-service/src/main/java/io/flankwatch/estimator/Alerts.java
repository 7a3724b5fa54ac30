package io.flankwatch.estimator;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.estimator.state.OpenAlert;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlertRaised;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Opens an alert when a tool begins to need a person, and clears it when that ends. The tool's record holds those that are open. */
final class Alerts {
    private static final String DOUBTED = "MEASUREMENT_DOUBTED";

    private final String toolId;
    private final StoredTool.Builder tool;
    private final List<AlertRaised> said = new ArrayList<>();

    Alerts(String toolId, StoredTool.Builder tool) {
        this.toolId = toolId;
        this.tool = tool;
    }

    /** What has been opened and cleared, in order. */
    List<AlertRaised> said() {
        return said;
    }

    /** A doubt lasts until the reading is withdrawn, or another one has been weighed. */
    void onReading(Measurement reading, Verdict verdict) {
        if (verdict == Verdict.DOUBTED && !tool.hasRetiredMs()) {
            open(
                    DOUBTED,
                    reading.id(),
                    reading.timeMs(),
                    String.format(
                            Locale.ROOT,
                            "The reading of %.3f mm is far from the estimate. Measure again, or withdraw it.",
                            reading.wearMm()));
        } else if (verdict == Verdict.APPLIED) {
            clear(open -> open.getKind().equals(DOUBTED));
        }
    }

    void onWithdrawal(String measurementId) {
        clear(open -> open.getOccasion().equals(measurementId));
    }

    void onEstimates(List<Estimate> estimates, Policy policy) {
        if (tool.hasRetiredMs()) {
            clear(open -> true);
        } else if (!estimates.isEmpty()) {
            Estimate latest = estimates.get(estimates.size() - 1);
            onState(latest, policy);
            Long sinceMs = latest.newEdgeSinceMs();
            follow(
                    "NEW_EDGE_SUSPECTED",
                    sinceMs != null,
                    requireNonNullElse(sinceMs, 0L),
                    "The signals look like those of a new edge. Report the change, or measure the edge.");
            follow(
                    "WEAR_ACCELERATING",
                    latest.accelerating(),
                    estimates.stream()
                            .filter(Estimate::accelerating)
                            .findFirst()
                            .orElse(latest)
                            .timeMs(),
                    "The wear has begun to accelerate: the edge is near its end.");
        }
    }

    /** A method that loses its millimetres has not found the edge any sharper, so that leaves these two as they are. */
    private void onState(Estimate latest, Policy policy) {
        Interval wear = latest.wearMm();
        if (wear != null) {
            String numbers = String.format(
                    Locale.ROOT, ": wear is %.3f mm, and the limit %.3f mm.", wear.value(), policy.limitMm());
            follow("WARNING", latest.state() == ToolState.WARNING, latest.timeMs(), "Get an insert ready" + numbers);
            follow("CHANGE", latest.state() == ToolState.CHANGE, latest.timeMs(), "Change the insert" + numbers);
        }
    }

    private void follow(String kind, boolean holds, long sinceMs, String message) {
        if (holds) {
            open(kind, "", sinceMs, message);
        } else {
            clear(open -> open.getKind().equals(kind));
        }
    }

    private void open(String kind, String occasion, long timeMs, String message) {
        clear(open -> open.getKind().equals(kind) && !open.getOccasion().equals(occasion));
        if (tool.getOpenAlertsList().stream().noneMatch(open -> open.getKind().equals(kind))) {
            String id = Fields.derivedUuid(toolId, tool.getPlacement(), kind, occasion, tool.getRevision());
            tool.addOpenAlerts(OpenAlert.newBuilder().setId(id).setKind(kind).setOccasion(occasion));
            said.add(alert(id, kind).setTimeMs(timeMs).setMessage(message).build());
        }
    }

    private void clear(Predicate<OpenAlert> over) {
        List<OpenAlert> all = List.copyOf(tool.getOpenAlertsList());
        all.stream()
                .filter(over)
                .forEach(open -> said.add(
                        alert(open.getId(), open.getKind()).setCleared(true).build()));
        tool.clearOpenAlerts()
                .addAllOpenAlerts(all.stream().filter(over.negate()).toList());
    }

    private AlertRaised.Builder alert(String id, String kind) {
        return AlertRaised.newBuilder()
                .setId(id)
                .setToolId(toolId)
                .setMachine(tool.getMachine())
                .setStation(tool.getStation())
                .setKind(kind);
    }
}
