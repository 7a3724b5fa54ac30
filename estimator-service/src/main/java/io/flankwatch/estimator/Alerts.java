package io.flankwatch.estimator;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.life.Revision;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlertRaised;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds what is new and needs a person in a tool's update, and notes in the tool's record what has been raised. */
final class Alerts {
    private final String toolId;
    private final StoredTool.Builder tool;
    private final Policy policy;
    private final List<AlertRaised> raised = new ArrayList<>();

    Alerts(String toolId, StoredTool.Builder tool, Policy policy) {
        this.toolId = toolId;
        this.tool = tool;
        this.policy = policy;
    }

    List<AlertRaised> of(List<Estimate> estimates, Collection<Revision.Judged> judged) {
        for (Revision.Judged one : judged) {
            Measurement reading = one.measurement();
            if (one.verdict() == Verdict.DOUBTED) {
                raise(
                        "MEASUREMENT_DOUBTED",
                        reading.id(),
                        reading.timeMs(),
                        String.format(
                                Locale.ROOT,
                                "The reading of %.3f mm is far from the estimate. Measure again, or withdraw it.",
                                reading.wearMm()));
            }
        }
        if (!estimates.isEmpty() && !tool.hasRetiredMs()) {
            Estimate latest = estimates.get(estimates.size() - 1);
            onState(latest);
            onNewEdge(latest);
            estimates.stream().filter(Estimate::accelerating).findFirst().ifPresent(this::onAcceleration);
        }
        return raised;
    }

    private void onState(Estimate latest) {
        ToolState before =
                tool.getAlertedState().isEmpty() ? ToolState.UNCALIBRATED : ToolState.valueOf(tool.getAlertedState());
        ToolState now = latest.state();
        tool.setAlertedState(now.name());
        Interval wear = latest.wearMm();
        if (wear != null && now.compareTo(ToolState.WARNING) >= 0 && now.compareTo(before) > 0) {
            raise(
                    now.name(),
                    tool.getRevision(),
                    latest.timeMs(),
                    String.format(
                            Locale.ROOT,
                            "%s: wear is %.3f mm, and the limit %.3f mm.",
                            now == ToolState.WARNING ? "Get an insert ready" : "Change the insert",
                            wear.value(),
                            policy.limitMm()));
        }
    }

    private void onNewEdge(Estimate latest) {
        Long sinceMs = latest.newEdgeSinceMs();
        if (sinceMs != null && (!tool.hasAlertedNewEdgeMs() || tool.getAlertedNewEdgeMs() != sinceMs)) {
            tool.setAlertedNewEdgeMs(sinceMs);
            raise(
                    "NEW_EDGE_SUSPECTED",
                    sinceMs,
                    sinceMs,
                    "The signals look like those of a new edge. Report the change, or measure the edge.");
        }
    }

    private void onAcceleration(Estimate first) {
        if (!tool.getAlertedAcceleration()) {
            tool.setAlertedAcceleration(true);
            raise(
                    "WEAR_ACCELERATING",
                    "",
                    first.timeMs(),
                    "The wear has begun to accelerate: the edge is near its end.");
        }
    }

    private void raise(String kind, Object occasion, long timeMs, String message) {
        raised.add(AlertRaised.newBuilder()
                .setId(Fields.derivedUuid(toolId, kind, occasion))
                .setToolId(toolId)
                .setMachine(tool.getMachine())
                .setStation(tool.getStation())
                .setTimeMs(timeMs)
                .setKind(kind)
                .setMessage(message)
                .build());
    }
}
