package io.flankwatch.launcher.contracts;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.flankwatch.events.Topic;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** States the event schemas as lines, one for each thing that a reader or writer may rely on. A release keeps the output. */
public final class EventSchemas {
    private EventSchemas() {}

    public static void main(String[] args) {
        ofAllTopics().forEach(System.out::println);
    }

    static SortedSet<String> ofAllTopics() {
        SortedSet<String> lines = new TreeSet<>();
        for (Topic<?> topic : Topic.ALL) {
            Descriptor message = ((Message) topic.parse(new byte[0])).getDescriptorForType();
            lines.add("topic " + topic.name() + " " + message.getFullName());
            add(message, lines);
        }
        return lines;
    }

    static void add(Descriptor message, Set<String> lines) {
        for (FieldDescriptor field : message.getFields()) {
            boolean isNew = lines.add(
                    "field " + field.getFullName() + " = " + field.getNumber() + ": " + shape(field) + type(field));
            if (isNew && field.getType() == FieldDescriptor.Type.MESSAGE) {
                add(field.getMessageType(), lines);
            } else if (field.getType() == FieldDescriptor.Type.ENUM) {
                field.getEnumType()
                        .getValues()
                        .forEach(value -> lines.add("value " + value.getFullName() + " = " + value.getNumber()));
            }
        }
    }

    private static String shape(FieldDescriptor field) {
        if (field.getRealContainingOneof() != null) {
            return "oneof " + field.getRealContainingOneof().getName() + " ";
        }
        return field.isRepeated() ? "repeated " : field.hasPresence() ? "optional " : "";
    }

    private static String type(FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE -> field.getMessageType().getFullName();
            case ENUM -> field.getEnumType().getFullName();
            default -> field.getType().name().toLowerCase(Locale.ROOT);
        };
    }
}
