package io.flankwatch.estimator;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.estimator.state.OpenAlert;
import io.flankwatch.estimator.state.StoredTool;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlertRaised;
import io.flankwatch.events.v1.ProcessAlarm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Opens an alert when a tool begins to need a person, and clears it when that ends. The tool's record holds those that are open. */
final class Alerts {
    private static final String DOUBTED = "MEASUREMENT_DOUBTED";
    /** Chatter comes back with every part, so it is over only when cutting has gone on this long without it. */
    private static final long CHATTER_MEMORY_MS = 600_000;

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
                    () -> String.format(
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

    /** The first alarm of a kind opens an alert with its own id. Those that follow keep it open. */
    void onAlarm(ProcessAlarm alarm, String message) {
        for (OpenAlert.Builder open : tool.getOpenAlertsBuilderList()) {
            if (open.getKind().equals(alarm.getKind())) {
                open.setLastAlarmMs(Math.max(open.getLastAlarmMs(), alarm.getTimeMs()));
                return;
            }
        }
        tool.addOpenAlerts(OpenAlert.newBuilder()
                .setId(alarm.getId())
                .setKind(alarm.getKind())
                .setLastAlarmMs(alarm.getTimeMs()));
        said.add(alert(alarm.getId(), alarm.getKind())
                .setTimeMs(alarm.getTimeMs())
                .setMessage(message)
                .build());
    }

    void onStretch(Stretch stretch) {
        if (stretch.steadySeconds() > 0) {
            clear(open -> is(open, Alarm.Kind.MISSING_TOOL) && stretch.timeMs() > open.getLastAlarmMs());
            clear(open -> is(open, Alarm.Kind.CHATTER) && stretch.timeMs() > open.getLastAlarmMs() + CHATTER_MEMORY_MS);
        }
    }

    private static boolean is(OpenAlert open, Alarm.Kind kind) {
        return open.getKind().equals(kind.name());
    }

    void onDismissal(String alarmId) {
        clear(open -> open.getLastAlarmMs() > 0 && open.getId().equals(alarmId));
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
                    () -> "The signals look like those of a new edge. Report the change, or measure the edge.");
            follow(
                    "WEAR_ACCELERATING",
                    latest.accelerating(),
                    estimates.stream()
                            .filter(Estimate::accelerating)
                            .findFirst()
                            .orElse(latest)
                            .timeMs(),
                    () -> "The wear has begun to accelerate: the edge is near its end.");
        }
    }

    /** A method that loses its millimetres has not found the edge any sharper, so that leaves these two as they are. */
    private void onState(Estimate latest, Policy policy) {
        Interval wear = latest.wearMm();
        if (wear != null) {
            UnaryOperator<String> message = task -> String.format(
                    Locale.ROOT, "%s: wear is %.3f mm, and the limit %.3f mm.", task, wear.value(), policy.limitMm());
            follow(
                    "WARNING",
                    latest.state() == ToolState.WARNING,
                    latest.timeMs(),
                    () -> message.apply("Get an insert ready"));
            follow(
                    "CHANGE",
                    latest.state() == ToolState.CHANGE,
                    latest.timeMs(),
                    () -> message.apply("Change the insert"));
        }
    }

    private void follow(String kind, boolean holds, long sinceMs, Supplier<String> message) {
        if (holds) {
            open(kind, "", sinceMs, message);
        } else {
            clear(open -> open.getKind().equals(kind));
        }
    }

    private void open(String kind, String occasion, long timeMs, Supplier<String> message) {
        clear(open -> open.getKind().equals(kind) && !open.getOccasion().equals(occasion));
        if (tool.getOpenAlertsList().stream().noneMatch(open -> open.getKind().equals(kind))) {
            String id = Fields.derivedUuid(toolId, tool.getPlacement(), kind, occasion, tool.getRevision());
            tool.addOpenAlerts(OpenAlert.newBuilder().setId(id).setKind(kind).setOccasion(occasion));
            said.add(alert(id, kind).setTimeMs(timeMs).setMessage(message.get()).build());
        }
    }

    private void clear(Predicate<OpenAlert> over) {
        for (int i = 0; i < tool.getOpenAlertsCount(); ) {
            OpenAlert open = tool.getOpenAlerts(i);
            if (over.test(open)) {
                said.add(alert(open.getId(), open.getKind()).setCleared(true).build());
                tool.removeOpenAlerts(i);
            } else {
                i++;
            }
        }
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
