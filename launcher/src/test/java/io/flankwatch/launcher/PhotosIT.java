package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.TextFormat;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import io.flankwatch.vision.drawn.Insert;
import io.flankwatch.vision.photo.PhotoFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** From a photo to a recalibrated tool: by the API, a watched folder and a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PhotosIT {
    private static final String MACHINE = "photo-lathe";
    private static final String CAMERA = "/api/v1/cameras/bench";
    private static final double MM_PER_PIXEL = 0.008;

    private Path folder;
    private Served system;
    private Client api;
    private String tool;
    private double unmeasuredMm;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        system = SharedSystem.get();
        api = system.api;
        Path profile = Files.writeString(
                folder.resolve("roughing.yaml"), ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)));
        List<String> life = Files.readAllLines(SimulatedFolders.write(folder.resolve("life"), Operation.ROUGHING, 3)
                .resolve("signals.csv"));
        Path half = Files.write(folder.resolve("half.csv"), life.subList(0, life.size() / 2));
        tool = system.collect(half, MACHINE, "--profile", profile);
        unmeasuredMm = api.awaitWear(tool, Outcome.of("replay", half, "--profile", profile))
                .get("wearMm")
                .asDouble();
        api.send("PUT", CAMERA, "{'umPerPixel':8,'sidePixels':400}").json();
    }

    private static byte[] drawn(int width, double wearMm, double light, long seed) {
        return PhotoFile.encode(new Insert(width, 320, wearMm / MM_PER_PIXEL, 12, light, seed).photo(), "png");
    }

    private JsonNode upload(byte[] photo) {
        return api.send("POST", tool + "/photos?camera=bench", photo).json();
    }

    private static String route(JsonNode photo) {
        return "/api/v1/photos/" + photo.get("id").asString();
    }

    private void awaitTheUnmeasuredWear() {
        api.awaitJson(tool, json -> Math.abs(json.get("wearMm").asDouble() - unmeasuredMm) < 1e-6);
    }

    private String key(String role) {
        return api.send("POST", "/api/v1/keys", "{'name':'photos " + UUID.randomUUID() + "','role':'" + role + "'}")
                .json()
                .get("secret")
                .asString();
    }

    @Test
    @Order(1)
    void aRefusedOrDoubtfulPhotoCountsOnlyOnAPersonsWord() {
        JsonNode dark = upload(drawn(400, 0.3, 0.1, 1));
        assertThat(dark.get("reason").asString()).contains("too dark");
        api.send("POST", route(dark) + "/confirm", "").isProblem(409, "no reading");
        JsonNode otherSize = upload(drawn(440, unmeasuredMm + 0.03, 1, 2));
        assertThat(otherSize.get("status").asString()).isEqualTo("DOUBTFUL");
        assertThat(api.items("/api/v1/photos?status=DOUBTFUL")).contains(otherSize);
        assertThat(api.items(tool + "/measurements")).isEmpty();

        api.send("POST", route(otherSize) + "/confirm", "").json();
        api.awaitJson(tool, json -> json.get("wearMm").asDouble() > unmeasuredMm + 0.01);
        api.send("POST", route(otherSize) + "/discard", "").json();
        awaitTheUnmeasuredWear();
    }

    @Test
    @Order(2)
    void aClearPhotoCountsOnceAndIsKeptInTheDatabase() throws Exception {
        byte[] file = drawn(400, unmeasuredMm + 0.02, 1, 3);
        JsonNode photo = upload(file);
        assertThat(photo.get("wearMm").asDouble()).isCloseTo(unmeasuredMm + 0.02, within(2 * MM_PER_PIXEL));
        assertThat(upload(file)).isEqualTo(photo);
        api.awaitJson(tool, json -> json.get("wearMm").asDouble() > unmeasuredMm + 0.005);
        try (Connection db = system.database();
                Statement sql = db.createStatement();
                ResultSet row = sql.executeQuery("select original from photo where id = '"
                        + photo.get("id").asString() + "'")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getBytes(1)).isEqualTo(file);
        }
        api.send("DELETE", tool + "/measurements/" + photo.get("measurementId").asString(), "");
        assertThat(api.get(route(photo)).json().get("status").asString()).isEqualTo("DISCARDED");
        awaitTheUnmeasuredWear();
    }

    @Test
    @Order(3)
    void badInputIsNamedAndRolesHold() {
        byte[] file = drawn(400, 0.2, 1, 4);
        String photo = route(api.items(tool + "/photos").get(0));
        api.send("POST", tool + "/photos?camera=bench", "a letter").isProblem(400, "not a PNG");
        api.send("POST", tool + "/photos?camera=bench", new byte[PhotoFile.MOST_BYTES + 1])
                .isProblem(413, "bytes");
        api.send("POST", tool + "/photos?camera=none", file).isProblem(404, "no camera station is named none");
        api.send("POST", tool + "/photos?camera=bench&takenAt=2001-01-01T00:00:00Z", file)
                .isProblem(400, "before this tool was mounted");
        api.send("POST", "/api/v1/photos?camera=bench&station=T99&machine=" + MACHINE, file)
                .isProblem(409, "no tool");
        api.send("PUT", photo + "/lines", "{'from':{'x':1,'y':1},'to':{'x':90,'y':1},'meanPixels':9,'maxPixels':8}")
                .isProblem(400, "maxPixels");
        api.send("PUT", photo + "/mask", drawn(500, 0.2, 1, 1)).isProblem(400, "the mask has 500 × 320");
        api.send("PUT", CAMERA, "{'umPerPixel':0}").isProblem(400, "umPerPixel");
        api.send("PUT", CAMERA + "/skill", file).isProblem(400, "not a camera station");
        api.send("POST", CAMERA + "/teaching", "").isProblem(409, "mask");

        Client viewer = new Client(api.url(), "Bearer " + key("VIEWER"));
        assertThat(viewer.get(photo + "/preview").type()).isEqualTo("image/jpeg");
        viewer.send("POST", tool + "/photos", file).isProblem(403, "role");
        viewer.send("POST", photo + "/confirm", "").isProblem(403, "role");
        new Client(api.url(), "Bearer " + key("OPERATOR"))
                .send("PUT", CAMERA, "{'umPerPixel':1}")
                .isProblem(403, "role");
    }

    @Test
    @Order(4)
    void inABrowserAPhotoShowsItsOverlayAndMovesTheCurve() throws IOException {
        try (Screen screen = new Screen(Needs.browser())) {
            Page page = screen.page;
            page.navigate(system.dashboard + tool.replace("/api/v1", ""));
            screen.signIn(system.key);
            screen.expect("#wear-now").hasText(String.format(Locale.ROOT, "%.3f mm", unmeasuredMm));
            String curve = "document.querySelector('#chart canvas').toDataURL()";
            Object before = page.evaluate(curve);

            page.setInputFiles(
                    "label:has-text('Upload a photo') input",
                    Files.write(folder.resolve("edge.png"), drawn(400, unmeasuredMm + 0.03, 1, 5)));
            screen.expect(".photo-detail .badge").hasText("Measured");
            screen.expect(".photo-detail .picture polygon.land").isVisible();
            screen.expect(".photo-detail .picture line.core").hasCount(3);
            page.waitForFunction("document.querySelector('.photo-detail img').naturalWidth === 400");
            page.waitForFunction(
                    "least => parseFloat(document.getElementById('wear-now').textContent) > least",
                    unmeasuredMm + 0.01);
            assertThat(page.evaluate(curve)).isNotEqualTo(before);
            screen.expect(".film li").hasCount(4);
            screen.isAccessible();

            correctTheLines(screen);
            paintAMask(screen);
            setAScaleFromARule(screen);

            page.navigate(system.dashboard + "/sign-in");
            screen.signIn(key("VIEWER"));
            screen.open(system, tool.replace("/api/v1", ""));
            assertThat(page.locator("#photos :is(input, button:not(.film *))").allTextContents())
                    .containsExactly("Hide the lines");
        }
    }

    private void correctTheLines(Screen screen) {
        Page page = screen.page;
        JsonNode photo = api.items(tool + "/photos").get(3);
        page.click("text=Correct the lines");
        screen.isAccessible();
        double zoom = page.locator("dialog .scene").boundingBox().width / 400;
        BoundingBox ring = page.locator(".handle:has(:text-is('VB'))").boundingBox();
        page.mouse().move(ring.x + 28, ring.y + 40);
        page.mouse().down();
        page.mouse().move(ring.x + 28, ring.y + 40 - 4 * zoom);
        page.mouse().up();
        page.keyboard().press("ArrowUp");
        page.click("text=Save the reading");
        screen.expect(".photo-detail .badge").hasText("Corrected");
        double corrected = photo.get("wearMm").asDouble() - 5 * Math.cos(Math.toRadians(12)) * MM_PER_PIXEL;
        assertThat(api.items(tool + "/measurements"))
                .filteredOn(one -> !one.get("status").asString().equals("WITHDRAWN"))
                .singleElement()
                .satisfies(one -> assertThat(one.get("wearMm").asDouble()).isCloseTo(corrected, within(0.004)));
    }

    private void paintAMask(Screen screen) {
        screen.page.click("text=Paint a mask");
        screen.page.click("dialog canvas", new Page.ClickOptions().setPosition(20, 20));
        screen.isAccessible();
        screen.page.click("text=Undo");
        screen.page.click("text=Save and teach");
        screen.expect("#photos progress").isVisible();
    }

    private void setAScaleFromARule(Screen screen) {
        screen.open(system, "/setup/cameras");
        screen.page.click("text=Add a camera");
        screen.page.fill("[name=id]", "tablet");
        screen.page.setInputFiles("[name=rule]", folder.resolve("edge.png"));
        screen.page.click("button:text-is('Save')");
        screen.page.press("button:has-text('Second mark')", "Shift+ArrowRight");
        screen.page.fill("[name=length]", "1,05");
        screen.page.click("text=Set the scale");
        screen.expect("tr:has-text('tablet')").containsText("5 µm a pixel");
        screen.isAccessible();
    }

    @Test
    @Order(5)
    void aTaughtCameraMeasuresWhatIsDroppedIntoACollectorsFolder() throws IOException {
        byte[] file = drawn(400, 0.16, 1, 6);
        Path tray = Files.createDirectories(folder.resolve("camera/1"));
        Path configuration = Files.writeString(
                folder.resolve("collector.yaml"), """
                format: 1
                machine: %s
                data: "%s"
                photos: {folder: camera, camera: bench, api: "%s", key: %s}
                """.formatted(MACHINE, system.data, api.url(), key("OPERATOR")));
        try (Program collector = Program.flankwatch(folder, "collect", "--config", configuration)) {
            if (api.get(CAMERA).json().get("maskedPhotos").asInt() == 0) {
                byte[] mask = PhotoFile.encode(
                        new Insert(400, 320, (unmeasuredMm + 0.02) / MM_PER_PIXEL, 12, 1, 3).mask(), "png");
                api.send("PUT", route(api.items(tool + "/photos").get(2)) + "/mask", mask)
                        .json();
                api.send("POST", CAMERA + "/teaching", "").json();
            }
            JsonNode camera = api.awaitJson(CAMERA, json -> json.get("progress").isNull());
            assertThat(camera.get("overlap").asDouble(0)).as("%s", camera).isGreaterThan(0.8);
            Files.write(tray.resolve("edge.png"), file);
            await().atMost(Program.PATIENCE).until(() -> Files.exists(folder.resolve("camera/sent/1/edge.png")));
        }
        List<JsonNode> photos = api.items(tool + "/photos");
        JsonNode last = photos.get(photos.size() - 1);
        assertThat(last.get("status").asString()).as("%s", last).isEqualTo("MEASURED");
        assertThat(last.get("wearMm").asDouble()).isCloseTo(0.16, within(2 * MM_PER_PIXEL));
    }

    @Test
    @Order(6)
    void theDocumentedKafkaEventIsAMeasurement() throws IOException {
        String example = Files.readString(Needs.ROOT.resolve("docs/vision.md"))
                .replaceFirst("(?s).*\n(machine: .*?)```.*", "$1");
        MachineReport.Builder report = TextFormat.parse(example, MachineReport.class).toBuilder()
                .setMachine(MACHINE)
                .setStation("1");
        report.getMeasuredBuilder().setTimeMs(System.currentTimeMillis());
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", system.stored("kafka.address")),
                new StringSerializer(),
                new ByteArraySerializer())) {
            var unused = producer.send(new ProducerRecord<>(
                    Topic.FRAMES.name(), MACHINE, report.build().toByteArray()));
        }
        api.awaitJson(
                tool + "/measurements/" + report.getMeasured().getId(),
                reading -> reading.get("wearMm").asDouble() == 0.21);
    }
}
