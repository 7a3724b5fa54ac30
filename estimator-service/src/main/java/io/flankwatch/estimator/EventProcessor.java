package io.flankwatch.estimator;

import com.google.protobuf.MessageLite;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.LaterFormatException;
import io.flankwatch.core.Names;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.DeadLetter;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one topic's records. A record has its whole effect, or else none and goes to the dead letters. */
final class EventProcessor<M extends MessageLite> extends ContextualProcessor<String, byte[], String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(EventProcessor.class);

    private final Topic<M> topic;
    private final Function<M, String> machineOf;
    private final BiConsumer<MachineEvents, M> action;
    private final Profiles profiles;
    private final Counter taken;
    private final Counter deadLetters;

    EventProcessor(
            Topic<M> topic,
            Function<M, String> machineOf,
            BiConsumer<MachineEvents, M> action,
            Profiles profiles,
            MeterRegistry meters) {
        this.topic = topic;
        this.machineOf = machineOf;
        this.action = action;
        this.profiles = profiles;
        taken = meters.counter("flankwatch.events", "topic", topic.name());
        deadLetters = meters.counter("flankwatch.dead.letters", "topic", topic.name());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Ledger ledger = new Ledger(context().getStateStore(WearTopology.STORE), profiles);
        try {
            M event = topic.parse(record.value());
            String machine = Names.require("machine", machineOf.apply(event));
            if (!machine.equals(record.key())) {
                throw new IllegalArgumentException("the record's key must be the machine's name");
            }
            action.accept(new MachineEvents(machine, ledger), event);
        } catch (KafkaException | LaterFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            refuse(record, e);
            return;
        }
        ledger.commit((out, message) -> context().forward(record.withValue(message.toByteArray()), out.name()));
        taken.increment();
    }

    private void refuse(Record<String, byte[]> record, RuntimeException cause) {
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
        deadLetters.increment();
    }
}
