package io.flankwatch.events;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.flankwatch.events.v1.AlertRaised;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ProcessUpdate;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolUpdated;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Kafka topic and the message that it carries. Keys are machine names, so that a machine's events stay in order. */
public record Topic<M extends MessageLite>(String name, Parser<M> parser) {

    public static final String ESTIMATES_NAME = "flankwatch.estimates.v1";
    public static final String DEAD_LETTERS_NAME = "flankwatch.dead-letters.v1";
    public static final String ALERTS_NAME = "flankwatch.alerts.v1";
    public static final String PROCESS_NAME = "flankwatch.process.v1";

    public static final Topic<MachineReport> FRAMES = new Topic<>("flankwatch.frames.v1", MachineReport.parser());
    public static final Topic<ToolCommand> COMMANDS = new Topic<>("flankwatch.commands.v1", ToolCommand.parser());
    public static final Topic<ToolUpdated> ESTIMATES = new Topic<>(ESTIMATES_NAME, ToolUpdated.parser());
    public static final Topic<AlertRaised> ALERTS = new Topic<>(ALERTS_NAME, AlertRaised.parser());
    public static final Topic<ProcessUpdate> PROCESS = new Topic<>(PROCESS_NAME, ProcessUpdate.parser());
    public static final Topic<DeadLetter> DEAD_LETTERS = new Topic<>(DEAD_LETTERS_NAME, DeadLetter.parser());

    public static final List<Topic<?>> ALL = List.of(FRAMES, COMMANDS, ESTIMATES, ALERTS, DEAD_LETTERS, PROCESS);

    /** Leaves room under Kafka's default limit of a megabyte for a record. */
    private static final int LONGEST_DEAD_VALUE = 500_000;

    public static Topic<?> named(String name) {
        return ALL.stream().filter(topic -> topic.name.equals(name)).findFirst().orElseThrow();
    }

    /** Returns the message, or throws an IllegalArgumentException if the bytes are not one. */
    public M parse(byte @Nullable [] value) {
        if (value == null) {
            throw new IllegalArgumentException("the record has no value");
        }
        try {
            return parser.parseFrom(value);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalArgumentException("not a Protobuf message of this topic: " + e.getMessage(), e);
        }
    }

    public DeadLetter deadLetter(int partition, long offset, byte @Nullable [] value, String reason) {
        return DeadLetter.newBuilder()
                .setTopic(name)
                .setPartition(partition)
                .setOffset(offset)
                .setReason(reason)
                .setValue(
                        value == null
                                ? ByteString.EMPTY
                                : ByteString.copyFrom(value, 0, Math.min(value.length, LONGEST_DEAD_VALUE)))
                .build();
    }
}
