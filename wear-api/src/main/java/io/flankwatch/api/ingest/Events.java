package io.flankwatch.api.ingest;

import io.flankwatch.api.alerts.Alerts;
import io.flankwatch.api.process.ProcessUpdates;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import java.util.Optional;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;

/** Stores one record of any of the estimator's topics. */
@Component
class Events {
    private final Updates updates;
    private final Alerts alerts;
    private final ProcessUpdates process;

    Events(Updates updates, Alerts alerts, ProcessUpdates process) {
        this.updates = updates;
        this.alerts = alerts;
        this.process = process;
    }

    void store(String topic, byte[] value) {
        switch (topic) {
            case Topic.ESTIMATES_NAME -> updates.store(Topic.ESTIMATES.parse(value));
            case Topic.ALERTS_NAME -> alerts.store(Topic.ALERTS.parse(value));
            case Topic.PROCESS_NAME -> process.store(Topic.PROCESS.parse(value));
            default -> throw new IllegalArgumentException("the API does not read the topic " + topic);
        }
    }

    /** Does the work, and returns the reason if it failed through the fault of its record. */
    static Optional<String> obstacleTo(Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (IllegalArgumentException | BadInputException | DataIntegrityViolationException e) {
            return Optional.of(UnavailableException.rootMessage(e));
        }
    }
}
