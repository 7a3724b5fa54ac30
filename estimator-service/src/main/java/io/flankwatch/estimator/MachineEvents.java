package io.flankwatch.estimator;

import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.life.Revision;
import io.flankwatch.estimator.state.StoredMachine;
import io.flankwatch.estimator.state.StreamPosition;
import io.flankwatch.events.Fields;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.ProcessUpdate;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolUpdated;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Takes one report or command for one machine. */
final class MachineEvents {
    /** A collector starts a stream with every run, and an old stream's repeats die out long before so many more. */
    private static final int STREAMS_KEPT = 16;

    private final String machine;
    private final Ledger ledger;

    MachineEvents(String machine, Ledger ledger) {
        this.machine = machine;
        this.ledger = ledger;
    }

    void take(MachineReport report) {
        if (report.hasHeartbeat() || isRepeat(report)) {
            return;
        }
        switch (report.getContentCase()) {
            case ALARM_SIGNAL ->
                relay(report, update -> update.setSignal(IncomingProcess.checked(report.getAlarmSignal())));
            case ADVICE -> relay(report, update -> update.setAdvice(IncomingProcess.checked(report.getAdvice())));
            default -> onStation(report.getStation(), report.getSimulated(), station -> take(report, station));
        }
    }

    private void take(MachineReport report, Station station) {
        switch (report.getContentCase()) {
            case ALARM -> {
                ProcessAlarm alarm = report.getAlarm();
                String message = IncomingProcess.alarm(alarm).message();
                Tool tool = station.toolAt(alarm.getTimeMs(), alarm.getTimeMs(), true);
                tool.alarm(alarm);
                relay(
                        report,
                        update ->
                                update.setAlarm(alarm).setToolId(tool.toolId()).setMessage(message));
            }
            case FRAMES -> Incoming.frames(report.getFrames()).forEach(station::add);
            case MOUNTED -> station.mountInStream(report.getMounted());
            case MEASURED -> {
                Measurement measurement = Incoming.measurement(report.getMeasured());
                station.toolAt(measurement.timeMs(), measurement.timeMs(), false)
                        .measure(measurement);
            }
            default -> throw new IllegalArgumentException("the report has no content that this release knows");
        }
    }

    private void relay(MachineReport report, UnaryOperator<ProcessUpdate.Builder> content) {
        ledger.say(
                Topic.PROCESS,
                content.apply(ProcessUpdate.newBuilder())
                        .setMachine(machine)
                        .setStation(Names.require("station", report.getStation()))
                        .setSimulated(report.getSimulated())
                        .build());
    }

    private void onStation(String name, boolean simulated, Consumer<Station> work) {
        Station station = new Station(machine, name, simulated, ledger);
        work.accept(station);
        station.save();
    }

    void take(ToolCommand command) {
        if (command.hasMounted()) {
            onStation(command.getStation(), false, station -> station.mountByCommand(command.getMounted()));
            return;
        }
        String id = Tool.id(command.getToolId(), command.getPlacement());
        if (command.hasRemovedMs()) {
            onStation(
                    command.getStation(),
                    false,
                    station -> station.remove(id, Fields.requireTime(command.getRemovedMs())));
            return;
        }
        Tool tool = Tool.load(id, machine, ledger).orElse(null);
        if (tool == null) {
            answerForUnknownTool(command);
            return;
        }
        switch (command.getContentCase()) {
            case MEASURED -> tool.measure(Incoming.measurement(command.getMeasured()));
            case WITHDRAWN_MEASUREMENT_ID -> tool.withdraw(command.getWithdrawnMeasurementId());
            case DISMISSED_ALARM_ID -> tool.dismiss(command.getDismissedAlarmId());
            case SETTINGS -> tool.change(command.getSettings());
            default -> throw new IllegalArgumentException("the command has no content that this release knows");
        }
        tool.save();
    }

    private void answerForUnknownTool(ToolCommand command) {
        if (command.hasMeasured()) {
            Revision.Judged unused = new Revision.Judged(Incoming.measurement(command.getMeasured()), Verdict.UNUSED);
            ledger.say(
                    Topic.ESTIMATES,
                    ToolUpdated.newBuilder()
                            .setToolId(command.getToolId())
                            .setMachine(machine)
                            .setStation(command.getStation())
                            .addJudged(Outgoing.judged(unused))
                            .build());
        } else if (!command.hasWithdrawnMeasurementId() && !command.hasDismissedAlarmId()) {
            throw new IllegalArgumentException("the estimator holds no tool " + command.getToolId());
        }
    }

    private boolean isRepeat(MachineReport report) {
        String stream = Names.require("stream", report.getStream());
        if (report.getSequence() <= 0) {
            throw new IllegalArgumentException("sequence must count from 1");
        }
        String key = "m/" + machine;
        StoredMachine known = ledger.take(
                key,
                StoredMachine.class,
                () -> ledger.get(key, StoredMachine.parser(), StoredMachine::getFormat)
                        .orElse(StoredMachine.getDefaultInstance()));
        StoredMachine.Builder next = StoredMachine.newBuilder().setFormat(Ledger.FORMAT);
        for (int i = 0; i < known.getStreamsCount(); i++) {
            StreamPosition position = known.getStreams(i);
            if (!position.getStream().equals(stream)) {
                next.addStreams(position);
            } else if (position.getSequence() >= report.getSequence()) {
                return true;
            }
        }
        if (next.getStreamsCount() == STREAMS_KEPT) {
            next.removeStreams(0);
        }
        StoredMachine stored = next.addStreams(
                        StreamPosition.newBuilder().setStream(stream).setSequence(report.getSequence()))
                .build();
        ledger.put(key, stored, stored);
        return false;
    }
}
