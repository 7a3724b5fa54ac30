package io.flankwatch.estimator;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.LaterFormatException;
import io.flankwatch.core.Names;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolCommand;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the reports and commands of one partition. A record has its whole effect, or else none and goes to the dead letters. */
final class EventProcessor extends ContextualProcessor<String, byte[], String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(EventProcessor.class);

    private record Input(Topic<?> topic, Counter taken, Counter deadLetters) {
        static Input of(Topic<?> topic, MeterRegistry meters) {
            return new Input(
                    topic,
                    meters.counter("flankwatch.events", "topic", topic.name()),
                    meters.counter("flankwatch.dead.letters", "topic", topic.name()));
        }
    }

    private final Profiles profiles;
    private final Input reports;
    private final Input commands;
    private KeyValueStore<String, byte[]> store;
    private Decoded decoded;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before any record.
    EventProcessor(Profiles profiles, MeterRegistry meters) {
        this.profiles = profiles;
        reports = Input.of(Topic.FRAMES, meters);
        commands = Input.of(Topic.COMMANDS, meters);
    }

    /** This is called again whenever the store may have been rolled back. */
    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        super.init(context);
        store = context.getStateStore(WearTopology.STORE);
        decoded = new Decoded();
    }

    @Override
    public void process(Record<String, byte[]> record) {
        boolean isReport = Topic.FRAMES
                .name()
                .equals(context().recordMetadata().orElseThrow().topic());
        Input input = isReport ? reports : commands;
        Ledger ledger = new Ledger(store, profiles, decoded);
        try {
            if (isReport) {
                MachineReport report = Topic.FRAMES.parse(record.value());
                eventsOf(report.getMachine(), record, ledger).take(report);
            } else {
                ToolCommand command = Topic.COMMANDS.parse(record.value());
                eventsOf(command.getMachine(), record, ledger).take(command);
            }
        } catch (KafkaException | LaterFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            refuse(input.topic(), record, e);
            input.deadLetters().increment();
            return;
        }
        ledger.commit((out, message) -> context().forward(record.withValue(message.toByteArray()), out.name()));
        input.taken().increment();
    }

    private static MachineEvents eventsOf(String machine, Record<String, byte[]> record, Ledger ledger) {
        if (!Names.require("machine", machine).equals(record.key())) {
            throw new IllegalArgumentException("the record's key must be the machine's name");
        }
        return new MachineEvents(machine, ledger);
    }

    private void refuse(Topic<?> topic, Record<String, byte[]> record, RuntimeException cause) {
        RecordMetadata place = context().recordMetadata().orElseThrow();
        boolean expected = cause instanceof IllegalArgumentException || cause instanceof BadInputException;
        String reason = expected ? String.valueOf(cause.getMessage()) : cause.toString();
        LOG.atWarn()
                .setCause(expected ? null : cause)
                .log(
                        "Dead letter from {}, partition {}, offset {}: {}",
                        topic.name(),
                        place.partition(),
                        place.offset(),
                        reason);
        DeadLetter letter = topic.deadLetter(place.partition(), place.offset(), record.value(), reason);
        context().forward(record.withValue(letter.toByteArray()), Topic.DEAD_LETTERS.name());
    }
}
