package io.flankwatch.collector.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.flankwatch.collector.contract.Heard;
import io.flankwatch.collector.contract.Mutations;
import io.flankwatch.collector.driver.Mapped;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.junit.jupiter.api.Test;

class PayloadsTest {
    private static Heard json(byte[] payload) {
        List<Mapped<JsonMessages.Field>> values = Stream.of("load_z axes.1.load", "tool tool.number", "cutting on")
                .map(line -> line.split(" ", 2))
                .map(words -> Mapped.plain(words[0], new JsonMessages.Field(MqttTopicFilter.of("a/#"), words[1])))
                .toList();
        Heard heard = new Heard(Mapped.inputs(values));
        new JsonMessages(values, "at", heard).take(new Broker.Message("a/b", ByteString.copyFrom(payload), false), 0);
        return heard;
    }

    private static final String BATCH = """
            [{"at": "2024-03-01T08:00:00Z", "axes": [{}, {"load": 7}], "tool.number": 3.0, "on": true},
             {"at": 1709280002000, "axes": [{}, {"load": "8.5"}]}]""";

    @Test
    void aBatchIsReadInOrderAndAnAbsentFieldKeepsItsValue() {
        Heard heard = json(BATCH.getBytes(UTF_8));
        assertThat(heard.number("load_z")).isEqualTo(8.5);
        assertThat(heard.text("tool")).isEqualTo("3");
        assertThat(heard.text("cutting")).isEqualTo("true");
        assertThat(heard.notes).isEmpty();
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(json("[".repeat(100_000).getBytes(UTF_8)).notes)
                .singleElement()
                .asString()
                .contains("is not JSON");
    }

    @Test
    void damageToJsonNeverHangsOrCrashesIt() throws IOException {
        Mutations.survive(BATCH.getBytes(UTF_8), 2000, PayloadsTest::json);
    }

    private static Heard sparkplug(byte[] birth, byte[] data) {
        Heard heard = new Heard(List.of("load_z"));
        EdgeNode node = new EdgeNode(List.of(Mapped.plain("load_z", "Load")), "", heard);
        node.take("NBIRTH", "", ByteString.copyFrom(birth));
        node.take("NDATA", "", ByteString.copyFrom(data));
        return heard;
    }

    private static byte[] data(int quality) {
        return Payload.newBuilder()
                .setSeq(1)
                .addMetrics(Payload.Metric.newBuilder()
                        .setAlias(5)
                        .setTimestamp(1_709_280_002_000L)
                        .setIntValue(0xFFFB)
                        .setProperties(Payload.PropertySet.newBuilder()
                                .addKeys("Quality")
                                .addValues(Payload.PropertyValue.newBuilder().setIntValue(quality))))
                .build()
                .toByteArray();
    }

    @Test
    void aMetricHasTheSignOfItsBirthAndCountsOnlyIfItsQualityIsGood() throws IOException {
        byte[] birth = SparkplugPeer.encode(0L, SparkplugPeer.load("Load", 5, 1));
        assertThat(sparkplug(birth, data(192)).number("load_z")).isEqualTo(-5);
        assertThat(sparkplug(birth, data(500)).number("load_z")).isNaN();
    }

    @Test
    void aMetricIsConvertedFromTheUnitThatItsBirthStates() {
        List<String> inputs = List.of("feed_mm_min", "spindle_rpm");
        Heard heard = new Heard(inputs);
        EdgeNode node = new EdgeNode(
                inputs.stream().map(input -> Mapped.plain(input, "Feed")).toList(), "", heard);
        Payload.Metric.Builder feed = Payload.Metric.newBuilder().setName("Feed");
        node.take(
                "NBIRTH",
                "",
                Payload.newBuilder()
                        .addMetrics(feed.clone()
                                .setProperties(Payload.PropertySet.newBuilder()
                                        .addKeys("engUnit")
                                        .addValues(Payload.PropertyValue.newBuilder()
                                                .setStringValue("in/min"))))
                        .build()
                        .toByteString());
        node.take(
                "NDATA",
                "",
                Payload.newBuilder()
                        .setSeq(1)
                        .addMetrics(feed.setDoubleValue(10))
                        .build()
                        .toByteString());
        assertThat(heard.number("feed_mm_min")).isEqualTo(254);
        assertThat(heard.notes).singleElement().asString().contains("\"in/min\" does not fit spindle_rpm");
    }

    @Test
    void damageToSparkplugNeverHangsOrCrashesIt() throws IOException {
        byte[] birth = SparkplugPeer.encode(0L, SparkplugPeer.load("Load", 5, 1));
        Mutations.survive(birth, 2000, bytes -> sparkplug(bytes, data(192)));
        Mutations.survive(data(192), 2000, bytes -> sparkplug(birth, bytes));
    }
}
