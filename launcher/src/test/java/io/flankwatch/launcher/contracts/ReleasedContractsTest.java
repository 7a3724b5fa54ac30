package io.flankwatch.launcher.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.flankwatch.events.v1.DeadLetter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The routes and the events of every release still hold. Another test holds docs/openapi.json equal to the running API. */
class ReleasedContractsTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    static List<Path> releases() throws IOException {
        try (Stream<Path> all = Files.list(RELEASED)) {
            return all.toList();
        }
    }

    private static JsonNode document(Path release) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.resolve("openapi.json.gz")))) {
            return JsonMapper.shared().readTree(in);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void noRouteIsBroken(Path release) throws IOException {
        assertThat(ApiBreaks.between(document(release), JsonMapper.shared().readTree(Path.of("../docs/openapi.json"))))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void noEventIsBroken(Path release) throws IOException {
        Set<String> now = EventSchemas.ofAllTopics();
        assertThat(Files.readAllLines(release.resolve("events.txt")))
                .isNotEmpty()
                .filteredOn(line -> !now.contains(line))
                .isEmpty();
    }

    /** An empty value removes the field, and an empty finding means that the change is harmless. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1api~1v1~1tools | get | | get /api/v1/tools is gone
            /paths/~1api~1v1~1tools/post/responses | 201 | | 201 is gone
            /paths/~1api~1v1~1tools/get | operationId | "other" | another operationId
            /paths/~1api~1v1~1tools~1{id}~1measurements/get/parameters/1 | name | "after" | query cursor is gone
            /paths/~1api~1v1~1tools~1{id}~1measurements/get/parameters/1 | required | true | cursor is now required
            /paths/~1api~1v1~1tools~1{id}~1measurements/get/parameters/2/schema | default | 10 | another default
            /paths/~1api~1v1~1tools~1{id}~1measurements/get/parameters/2/schema | maximum | 2000 | another maximum
            /components/schemas/ToolView/properties | wearMm | | ToolView.wearMm is gone
            /components/schemas/ToolView/properties/wearMm | type | "string" | ToolView.wearMm has another type
            /components/schemas/ToolView/properties/state | enum | ["OK"] | ToolView.state has lost a value
            /components/schemas/NewMeasurement | required | ["wearMm", "sigmaMm"] | other required fields
            /components/schemas/NewMeasurement/properties/sigmaMm | type | "number" | sigmaMm has another type
            /components/schemas/ToolView/properties/wearMm | type | "number" |
            /components/schemas/ToolView/properties | colour | {"type": "string"} |
            /components/schemas/NewMeasurement/properties | colour | {"type": "string"} |
            /paths | /api/v1/more | {"get": {}} |
            """)
    void theCheckOfRoutesTellsHarmfulChangesFromHarmlessOnes(String place, String field, String value, String finding)
            throws IOException {
        JsonNode released = document(RELEASED.resolve("0.1.0"));
        JsonNode changed = released.deepCopy();
        ObjectNode part = (ObjectNode) changed.at(place);
        if (value == null) {
            part.remove(field);
        } else {
            part.set(field, JsonMapper.shared().readTree(value));
        }

        assertThat(changed).isNotEqualTo(released);
        if (finding == null) {
            assertThat(ApiBreaks.between(released, changed)).isEmpty();
        } else {
            assertThat(ApiBreaks.between(released, changed))
                    .singleElement()
                    .asString()
                    .contains(finding);
        }
    }

    @Test
    void theCheckOfEventsSeesAFieldRenamedRenumberedRetypedOrRepeated() throws Exception {
        Descriptor letter = DeadLetter.getDescriptor();
        List<Consumer<FieldDescriptorProto.Builder>> changes = List.of(
                field -> field.setName("other"),
                field -> field.setNumber(99),
                field -> field.setType(FieldDescriptorProto.Type.TYPE_SINT64),
                field -> field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED));
        for (Consumer<FieldDescriptorProto.Builder> change : changes) {
            FileDescriptorProto.Builder file = letter.getFile().toProto().toBuilder();
            change.accept(file.getMessageTypeBuilder(letter.getIndex()).getFieldBuilder(0));
            Set<String> lines = new HashSet<>();
            EventSchemas.add(
                    FileDescriptor.buildFrom(
                                    file.build(),
                                    letter.getFile().getDependencies().toArray(FileDescriptor[]::new))
                            .findMessageTypeByName(letter.getName()),
                    lines);

            assertThat(Files.readAllLines(RELEASED.resolve("0.1.0/events.txt")))
                    .filteredOn(line -> line.startsWith("field " + letter.getFullName()) && !lines.contains(line))
                    .hasSize(1);
        }
    }
}
