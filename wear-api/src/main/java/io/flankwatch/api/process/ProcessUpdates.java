package io.flankwatch.api.process;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.core.Names;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.AlarmSignal;
import io.flankwatch.events.v1.CutAdvice;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.ProcessUpdate;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Stores what a collector's supervision has reported. A repeat changes nothing. */
@Service
public class ProcessUpdates {
    /** For each machine. A signal takes up to 600 kB. */
    private static final int SIGNALS_KEPT = 50;

    private final JdbcClient db;
    private final Machines machines;

    ProcessUpdates(JdbcClient db, Machines machines) {
        this.db = db;
        this.machines = machines;
    }

    @Transactional
    public void store(ProcessUpdate update) {
        machines.register(Names.require("machine", update.getMachine()));
        Names.require("station", update.getStation());
        switch (update.getContentCase()) {
            case ALARM -> storeAlarm(update, update.getAlarm());
            case SIGNAL -> storeSignal(update.getMachine(), update.getSignal());
            case ADVICE -> storeAdvice(update, update.getAdvice());
            default -> throw new IllegalArgumentException("the update has no content that this release knows");
        }
    }

    private void storeAlarm(ProcessUpdate update, ProcessAlarm alarm) {
        db.sql("insert into alarm values (?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing")
                .params(
                        UUID.fromString(Fields.requireUuid("id", alarm.getId())),
                        UUID.fromString(Fields.requireUuid("tool_id", update.getToolId())),
                        update.getMachine(),
                        update.getStation(),
                        Instant.ofEpochMilli(Fields.requireTime(alarm.getTimeMs()))
                                .atOffset(ZoneOffset.UTC),
                        update.getSimulated(),
                        update.getMessage(),
                        alarm.toByteArray())
                .update();
    }

    private void storeSignal(String machine, AlarmSignal signal) {
        db.sql("update alarm set signal = ? where id = ? and machine = ?")
                .params(
                        signal.toByteArray(),
                        UUID.fromString(Fields.requireUuid("alarm_id", signal.getAlarmId())),
                        machine)
                .update();
        db.sql("""
                update alarm set signal = null where id in
                (select id from alarm where machine = ? and signal is not null order by raised_at desc offset ?)""").params(machine, SIGNALS_KEPT).update();
    }

    private void storeAdvice(ProcessUpdate update, CutAdvice advice) {
        db.sql("""
                insert into advice values (?, ?, ?, ?, ?) on conflict (machine, station, chatters)
                do update set time_ms = excluded.time_ms, message = excluded.message""")
                .params(
                        update.getMachine(),
                        update.getStation(),
                        advice.getChatters(),
                        Fields.requireTime(advice.getTimeMs()),
                        advice.toByteArray())
                .update();
    }
}
