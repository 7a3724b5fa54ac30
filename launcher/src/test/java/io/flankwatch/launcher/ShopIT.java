package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import generated.ApiClient;
import generated.ApiException;
import generated.api.*;
import generated.model.*;
import generated.model.Assignment;
import generated.model.Mount;
import generated.model.NewMeasurement;
import generated.model.ToolView;
import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.model.Calendar;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** An MES and a tool crib, through a client that is generated from the OpenAPI document. */
class ShopIT {
    @TempDir
    static Path folder;

    private static Served system;
    private static ApiClient client;
    private static ToolsApi tools;

    @BeforeAll
    static void serve() throws Exception {
        system = new Served(folder, "serve");
        client = new ApiClient()
                .setRequestInterceptor(request -> request.header("Authorization", "Bearer " + system.key));
        client.updateBaseUri(system.api.url());
        tools = new ToolsApi(client);
        system.api
                .send(
                        "POST",
                        "/api/v1/profiles",
                        ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)),
                        "Content-Type",
                        "application/yaml")
                .json();
        new ToolTypesApi(client)
                .registerToolType(
                        "CNMG 120408",
                        new ToolTypeSettings()
                                .edges(2)
                                .reliefAngleDeg(7.0)
                                .limitMm(0.4)
                                .addAssignmentsItem(new Assignment()
                                        .material("C45")
                                        .profile("simulated roughing")
                                        .limitMm(0.29)),
                        null);
    }

    @AfterAll
    static void stop() throws IOException {
        system.close();
    }

    /** One simulated edge, whose parts are cut at the times given. */
    private static final class Cutting {
        final Lathe lathe = new Lathe(3, List.of(Operation.ROUGHING), 1);
        final OffsetDateTime start =
                OffsetDateTime.now(ZoneOffset.UTC).minusMinutes(40).truncatedTo(ChronoUnit.SECONDS);

        OffsetDateTime now() {
            return start.plus(Duration.ofMillis(Math.round(1000 * lathe.seconds())));
        }

        void parts(int count, String machine) throws IOException {
            try (KafkaReports kafka = new KafkaReports(system.stored("kafka.address"), Program.PATIENCE, Map.of())) {
                ReportStream stream = new ReportStream(machine, false, kafka);
                Framer framer = new Framer(
                        Lathe.CHANNELS,
                        frame -> stream.add("T01", start.toInstant().toEpochMilli() + frame.timeMs(), frame));
                for (int part = 0; part < count && lathe.wearMm(Operation.ROUGHING) < 0.3; part++) {
                    lathe.makePart(new Lathe.Observer() {
                        @Override
                        public void sampled(Operation operation, Sample sample) {
                            framer.add(sample);
                        }
                    });
                }
                framer.finish();
                stream.flush();
                kafka.awaitAcknowledged();
            }
        }

        ToolView seenIn(UUID tool) {
            return await().atMost(Program.PATIENCE)
                    .until(
                            () -> tools.tool(tool),
                            view -> view.getLastCutAt() != null
                                    && view.getLastCutAt().isAfter(now().minusSeconds(7)));
        }
    }

    private static void refused(int status, String cause, ThrowableAssert.ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        ApiException.class,
                        e -> assertThat(e.getCode() + " " + e.getResponseBody())
                                .startsWith(status + " ")
                                .contains(cause));
    }

    @Test
    void aWholeToolLife() throws Exception {
        AdviceApi advice = new AdviceApi(client);
        PlansApi plans = new PlansApi(client);
        HistoryApi history = new HistoryApi(client);
        AlertsApi alerts = new AlertsApi(client);
        Cutting cutting = new Cutting();
        assertThat(new MachinesApi(client)
                        .registerMachine("cell 1", new MachineSettings().description("By the door"), null)
                        .getDescription())
                .isEqualTo("By the door");
        ToolView mounted = tools.mount(
                new Mount()
                        .machine("cell 1")
                        .station("T01")
                        .toolType("CNMG 120408")
                        .material("c45")
                        .mountedAt(cutting.start),
                null);
        UUID id = mounted.getId();
        assertThat(mounted.getProfile() + " " + mounted.getLimitMm()).isEqualTo("simulated roughing 0.29");

        cutting.parts(12, "cell 1");
        ToolView early = cutting.seenIn(id);
        assertThat(advice.outlook("cell 1", 3, null, null).getProbability()).isGreaterThan(0.99);
        assertThat(advice.outlook("cell 1", 200, null, null).getProbability()).isLessThan(0.01);
        assertThat(advice.outlook("cell 1", (int) Math.round(early.getRemainingParts()), null, null)
                        .getTools()
                        .get(0)
                        .getProbability())
                .isCloseTo(0.5, within(0.1));
        assertThat(advice.offset(id, null, null).getDiameterMm())
                .isCloseTo(2 * 0.12278 * early.getWearMm(), within(1e-5));
        assertThat(advice.speedToLast(id, null, (int) (1.5 * early.getRemainingLowParts()), 0.25)
                        .getFactor())
                .isCloseTo(Math.pow(1.5, -1 / 3.0), within(0.02));
        assertThat(advice.speedToLast(id, OffsetDateTime.now(ZoneOffset.UTC).plusDays(2), null, null)
                        .getLimited())
                .isTrue();
        assertThat(advice.cheapestSpeed(id, 90.0, 3.0, 120.0, null).getPresentSpeedMMin())
                .isBetween(190.0, 215.0);

        // The simulated lathe cuts for 40 s of every 55.
        Stop stop = plans.changePlan(8.0, "cell 1", null, null, null).getItems().get(0);
        assertThat((double) Duration.between(OffsetDateTime.now(ZoneOffset.UTC), stop.getAt())
                        .toSeconds())
                .isCloseTo((early.getRemainingLowSeconds() - 40) * 55 / 40, withinPercentage(10));
        TypeDemand demand = plans.insertDemand(8.0, "cell 1").getItems().get(0);
        assertThat(demand.getExpectedEdges())
                .isCloseTo(
                        8 * 3600 * 40.0 / 55 / (early.getCuttingSeconds() + early.getRemainingSeconds()),
                        withinPercentage(15));
        assertThat(demand.getExpectedInserts())
                .isCloseTo(demand.getExpectedEdges() / 2, within(0.6))
                .isLessThan(demand.getUpperInserts());
        assertThat(system.api.get("/api/v1/change-plan.csv?machine=cell+1").body())
                .contains("cell 1,T01,CNMG 120408,index,OK");
        Calendar calendar = new CalendarBuilder()
                .build(new StringReader(
                        system.api.get("/api/v1/change-plan.ics?machine=cell+1").body()));
        assertThat(calendar.validate().hasErrors()).isFalse();
        assertThat(calendar.getComponents("VEVENT")).singleElement().asString().contains("SUMMARY:cell 1: change T01");

        OffsetDateTime movedAt = cutting.now();
        UUID other = tools.mount(new Mount().machine("cell 2").station("T01").mountedAt(cutting.start), null)
                .getId();
        refused(
                409,
                "unmount or retire that first",
                () -> tools.move(id, new Move().machine("cell 2").station("T01"), null));
        tools.retire(
                other,
                new Retirement()
                        .reason(Retirement.ReasonEnum.JOB_ENDED)
                        .note("=cmd()")
                        .at(movedAt.minusMinutes(1)),
                null);
        refused(409, "was retired at", () -> tools.unmount(other, null, null));
        assertThat(tools.unmount(id, null, new Moment().at(movedAt)).getStatus())
                .isEqualTo(ToolView.StatusEnum.UNMOUNTED);
        refused(409, "not on a machine", () -> tools.index(id, null, null));
        tools.move(id, new Move().machine("cell 2").station("T01").at(movedAt.plusSeconds(1)), null);
        cutting.parts(2, "cell 2");
        ToolView moved = cutting.seenIn(id);
        assertThat(moved.getMachine()).isEqualTo("cell 2");
        assertThat(moved.getCuttingSeconds() - early.getCuttingSeconds()).isCloseTo(80, within(12.0));
        assertThat(moved.getWearMm()).isCloseTo(cutting.lathe.wearMm(Operation.ROUGHING), within(0.015));
        assertThat(new MeasurementsApi(client).measurements(id, null, null).getItems())
                .isEmpty();

        new MeasurementsApi(client)
                .measure(
                        id,
                        new NewMeasurement().measuredAt(cutting.now()).wearMm(cutting.lathe.wearMm(Operation.ROUGHING)),
                        "camera-1");
        cutting.parts(100, "cell 2");
        assertThat(cutting.seenIn(id).getState()).isEqualTo(ToolView.StateEnum.CHANGE);
        AlertView alert = await().atMost(Program.PATIENCE)
                .until(
                        () -> alerts.alerts(id, null, "OPEN", null, null).getItems().stream()
                                .filter(one -> one.getKind().equals("CHANGE"))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
        assertThat(alerts.acknowledge(alert.getId(), null).getAcknowledgedBy()).isEqualTo("key admin");

        ToolUse fifth = history.cuts("cell 1", null, null, 5L).getItems().get(0);
        assertThat(fifth.getToolId()).isEqualTo(id);
        assertThat(Duration.between(cutting.start, fifth.getFirstCutAt()).toSeconds())
                .isCloseTo(5 * 55, within(25L));
        assertThat(fifth.getWearMm()).isBetween(fifth.getWearBeforeMm(), early.getWearMm());
        assertThat(history.cuts("cell 1", fifth.getFirstCutAt().plusSeconds(2), null, null)
                        .getItems())
                .extracting(ToolUse::getToolId)
                .containsExactly(id);
        assertThat(history.cuts("cell 1", movedAt, cutting.now(), null).getItems())
                .isEmpty();

        ToolView next = tools.index(id, null, new Moment().at(cutting.now()));
        assertThat(List.of(next.getEdge(), next.getToolType(), next.getLimitMm()))
                .containsExactly(2, "CNMG 120408", 0.29);
        refused(409, "has no more", () -> tools.index(next.getId(), null, null));
        await().atMost(Program.PATIENCE)
                .until(() -> alerts.alerts(id, null, null, null, null).getItems().stream()
                        .allMatch(one -> one.getClearedAt() != null));
        LifeStatistics lives =
                history.lifeStatistics("TOOL_TYPE", null).getItems().get(0);
        assertThat(List.of(lives.getLives(), lives.getMedianSeconds()))
                .containsExactly(1, tools.tool(id).getCuttingSeconds());
        assertThat(system.api.get("/api/v1/tools.csv?machine=cell+2").body()).contains("JOB_ENDED,'=cmd()", "INDEXED");
        assertThat(system.api.get("/api/v1/tools/" + id + "/history.csv").body())
                .hasLineCount(
                        1 + history.history(id, null, null, null).getItems().size());
    }

    @Test
    void aStationGetsAToolByItselfWhichAnEarlierMountTakesOver() throws Exception {
        Cutting cutting = new Cutting();
        cutting.parts(2, "unannounced");
        ToolView automatic = cutting.seenIn(await().atMost(Program.PATIENCE)
                .until(
                        () -> tools.tools("unannounced", null, null, null, null, null, null)
                                .getItems(),
                        found -> !found.isEmpty())
                .get(0)
                .getId());
        assertThat(automatic.getAutomatic()).isTrue();
        UUID id = tools.mount(
                        new Mount()
                                .machine("unannounced")
                                .station("T01")
                                .toolType("CNMG 120408")
                                .material("C45")
                                .mountedAt(cutting.start.minusHours(1)),
                        null)
                .getId();
        assertThat(cutting.seenIn(id).getCuttingSeconds()).isEqualTo(automatic.getCuttingSeconds());

        tools.retire(
                id, new Retirement().reason(Retirement.ReasonEnum.JOB_ENDED).at(cutting.now()), null);
        cutting.parts(1, "unannounced");
        await().atMost(Program.PATIENCE)
                .until(() -> tools.tools("unannounced", "CNMG 120408", "OK", null, true, null, null)
                                .getItems()
                                .size()
                        == 1);
    }

    @Test
    void aSheetIsImportedWholeOrNotAtAll() throws Exception {
        UUID id = tools.mount(
                        new Mount()
                                .machine("sheet")
                                .station("T05")
                                .mountedAt(OffsetDateTime.parse("2025-03-01T00:00:00Z")),
                        null)
                .getId();
        String good =
                "Date;Time;Machine;Station;VB [µm]\n14.03.2025;14:05;Sheet;t05;120\n14.03.2025;16:00;sheet;T05;150\n";
        String path = "/api/v1/measurements/import?timeZone=Europe/Berlin";
        Client.Answer refusal = system.api.send(
                "POST", path, good + "14.02.2025;16:00;sheet;T05;150\n14.03.2025;17:00;sheet;T05;worn\n");
        refusal.isProblem(400, "nothing was imported");
        assertThat(JsonMapper.shared().readTree(refusal.body()).findValuesAsString("row"))
                .containsExactly("4", "5");
        assertThat(system.api.items("/api/v1/tools/" + id + "/measurements")).isEmpty();

        assertThat(system.api.send("POST", path, good).json().get("repeats").asInt())
                .isZero();
        assertThat(system.api.send("POST", path, good).json().get("repeats").asInt())
                .isEqualTo(2);
        assertThat(system.api.items("/api/v1/tools/" + id + "/measurements"))
                .extracting(one -> one.get("measuredAt").asString())
                .containsExactly("2025-03-14T13:05:00Z", "2025-03-14T15:00:00Z");
    }

    @Test
    void aRepeatedKeyNeverMakesASecondRecordEvenAtOnce() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            Callable<UUID> mount =
                    () -> tools.mount(new Mount().machine("twice").station("1"), "job-7")
                            .getId();
            Set<UUID> ids = new HashSet<>();
            for (Future<UUID> answer : threads.invokeAll(Collections.nCopies(16, mount))) {
                ids.add(answer.get());
            }
            assertThat(tools.tools("twice", null, null, null, null, null, null).getItems())
                    .extracting(ToolView::getId)
                    .singleElement()
                    .isEqualTo(List.copyOf(ids).get(0));
            assertThat(ids).hasSize(1);
            UUID id = ids.iterator().next();
            Callable<UUID> measure = () -> new MeasurementsApi(client)
                    .measure(id, new NewMeasurement().wearMm(0.1), "reading-1")
                    .getId();
            for (Future<UUID> answer : threads.invokeAll(Collections.nCopies(16, measure))) {
                assertThat(new MeasurementsApi(client)
                                .measurements(id, null, null)
                                .getItems())
                        .extracting(MeasurementView::getId)
                        .containsExactly(answer.get());
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void theAssetsAreValidMtConnect() throws Exception {
        Path schema = Needs.dataSet("mtconnect").resolve("schema/MTConnectAssets_2.4_1.0.xsd");
        Cutting cutting = new Cutting();
        UUID id = tools.mount(
                        new Mount()
                                .machine("Süd")
                                .station("T01")
                                .toolType("CNMG 120408")
                                .material("c45")
                                .mountedAt(cutting.start),
                        null)
                .getId();
        cutting.parts(4, "Süd");
        cutting.seenIn(id);
        tools.retire(
                tools.mount(new Mount().machine("Süd").station("sub spindle").mountedAt(cutting.start), null)
                        .getId(),
                new Retirement().reason(Retirement.ReasonEnum.BROKEN),
                null);
        String assets = system.api.get("/mtconnect/assets?removed=true").body();
        SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        factory.newSchema(schema.toFile()).newValidator().validate(new StreamSource(new StringReader(assets)));
        assertThat(assets)
                .contains(
                        "assetId=\"" + id, "deviceUuid=\"Süd\"", "PART_COUNT", "<Status>BROKEN", "type=\"STATION\">1<");
    }
}
