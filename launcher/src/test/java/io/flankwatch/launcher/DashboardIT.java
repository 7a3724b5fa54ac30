package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.SameSiteAttribute;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A shop's first day, in a browser: from an empty system to a changed insert. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String MACHINE = "Drehmaschine Süd é";
    private static final String MARKUP = "<img src=x onerror=alert(1)> Tour à décolleter & <b>co</b>";
    private static final String TYPE = "CNMG 120408";
    private static final String PASSWORD = "a long enough one";

    private Path folder;
    private Served system;
    private Screen screen;
    private Page page;
    private Path recording;
    private Path profile;
    private String tool;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        screen = new Screen(Needs.browser());
        page = screen.page;
        folder = temporary;
        system = new Served(folder, "serve", Map.of("FLANKWATCH_WEBHOOKS_ALLOWEDHOSTS", "127.0.0.1"));
        profile = Files.writeString(
                folder.resolve("roughing.yaml"), ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)));
        recording = SimulatedFolders.write(folder.resolve("life"), Operation.ROUGHING, 3)
                .resolve("signals.csv");
    }

    @AfterAll
    void stop() throws IOException {
        try (Served served = system;
                Screen browser = screen) {
            // Closed in the opposite order.
        }
    }

    private void open(String path) {
        screen.open(system, path);
    }

    private void press(String button) {
        page.click("button:text-is('" + button + "'):visible >> nth=-1");
    }

    private JsonNode mounted(String machine) {
        return system.api.items("/api/v1/tools?mounted=true&machine=" + machine).get(0);
    }

    @Test
    @Order(1)
    void signingInLeadsToThePageThatWasWantedAndLeavesTheKeyOutOfTheBrowser() {
        page.navigate(system.dashboard + "/alerts?status=ALL");
        screen.isAccessible();
        screen.signIn("not the key");
        screen.expect(".error").containsText("not valid");
        screen.signIn(system.key);
        screen.expect("h1").hasText("Alerts");
        assertThat(page.url()).endsWith("/alerts?status=ALL");

        List<Cookie> cookies = page.context().cookies();
        assertThat(cookies)
                .hasSize(2)
                .allMatch(cookie -> cookie.httpOnly
                        && cookie.sameSite == SameSiteAttribute.LAX
                        && !cookie.value.contains(system.key));
        assertThat(page.request().post(system.dashboard + "/api/v1/tools").status())
                .as("without a CSRF token")
                .isEqualTo(403);
        assertThat(page.request().get(system.dashboard + "/").headers().get("content-security-policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");

        page.navigate(system.dashboard + "/sign-in?next=//127.0.0.1:" + system.apiPort + "/");
        screen.signIn(system.key);
        screen.expect("#empty").isVisible();
        assertThat(page.url()).isEqualTo(system.dashboard + "/");
    }

    @Test
    @Order(2)
    void anEmptySystemSaysSoOnEveryPage() {
        Map.of(
                        "/plan",
                        "No change is due",
                        "/history",
                        "No edge was retired",
                        "/wall",
                        "No machine has reported",
                        "/alerts",
                        "No alerts",
                        "/machines/none",
                        "Not found",
                        "/tools/" + UUID.randomUUID(),
                        "Not found")
                .forEach((path, words) -> {
                    open(path);
                    screen.expect(".notice").containsText(words);
                });
        open("/");
        screen.isAccessible();
        page.click("text=Connect the first machine");
        screen.expect(".steps").containsText("Waiting for a collector");
    }

    @Test
    @Order(3)
    void theFirstCollectorShowsUpAndItsValuesChangeLive() throws IOException {
        String offered = page.textContent(".steps pre >> nth=0").replace("flankwatch-data", "'" + system.data + "'");
        Path configuration = Files.writeString(folder.resolve("lathe-1.yaml"), offered + "\n  speed_up: 10\n");
        try (Program collector = Program.flankwatch(folder, "collect", "--config", configuration)) {
            page.click("text=See lathe-1", new Page.ClickOptions().setTimeout(120_000));
            screen.expect("#signals canvas").hasCount(4);
            screen.expect("#health").containsText("Reporting");
            screen.isAccessible();

            open("/");
            page.evaluate("window.sameDocument = true");
            screen.expect(".tool:has-text('T01')").containsText(" of 0.300 mm");
            screen.expect(".tool:has-text('T01')").not().hasText(page.textContent(".tool:has-text('T01')"));
            assertThat(page.evaluate("window.sameDocument")).isEqualTo(true);

            String nodes = "document.querySelector('#machines').childNodes.length";
            Object before = page.evaluate(nodes);
            page.fill("[type=search]", "no such machine");
            screen.expect(".notice").containsText("Nothing matches");
            page.fill("[type=search]", "");
            screen.expect(".tool:has-text('T01')").isVisible();
            assertThat(page.evaluate(nodes))
                    .as("a card that goes leaves nothing behind")
                    .isEqualTo(before);
        }
    }

    @Test
    @Order(4)
    void anAdminSetsUpAProfileATypeAndPeople() {
        open("/setup/profiles");
        press("Upload a profile");
        page.setInputFiles("[name=file]", profile);
        press("Upload");
        screen.expect("#toast").containsText("“simulated roughing” is now at version");

        open("/setup/types");
        press("Add a tool type");
        page.fill("[name=id]", TYPE);
        page.fill("[name=limit]", "0,3");
        page.selectOption("[name=profile0]", "simulated roughing");
        screen.isAccessible();
        press("Save");
        screen.expect("tbody").containsText("0.300 mm");

        open("/setup/users");
        for (String role : List.of("VIEWER", "OPERATOR")) {
            press("Add a user");
            page.fill("[name=name]", role.toLowerCase(Locale.ROOT));
            page.selectOption("[name=role]", role);
            page.fill("[name=password]", PASSWORD);
            press("Save");
            screen.expect("dialog").hasCount(0);
        }
        assertThat(system.api.items("/api/v1/users")).hasSize(2);

        open("/setup/webhooks");
        press("Add a webhook");
        page.fill("[name=url]", "http://127.0.0.1:" + system.apiPort + "/actuator/health");
        page.check("[value='tool.unmounted']");
        press("Add");
        screen.expect("#secret").containsText("whsec_");
    }

    @Test
    @Order(5)
    void aRecordingIsReplayedAsByTheCommand() throws IOException {
        open("/setup/replay");
        page.setInputFiles("[name=file]", Files.writeString(folder.resolve("letter.csv"), "Dear sir\n"));
        press("Replay");
        screen.expect("#refusal").containsText("The recording");
        page.setInputFiles("[name=file]", recording);
        page.selectOption("[name=profile]", "simulated roughing");
        press("Replay");
        double wearMm = Outcome.of("replay", recording, "--profile", profile).last("wear_mm");
        screen.expect("#wear-now").hasText(String.format(Locale.ROOT, "%.3f mm", wearMm));
        screen.isAccessible();
    }

    @Test
    @Order(6)
    void aWornToolComesFirstUnderItsNameAsPlainText() throws IOException {
        tool = system.collect(recording, MACHINE, "--profile", profile);
        system.api.awaitWear(tool, Outcome.of("replay", recording, "--profile", profile));
        system.api.send("PATCH", tool, "{'toolType':'" + TYPE + "'}").json();
        system.collect(recording, "no profile");

        open("/");
        screen.expect("#next").containsText(MACHINE + " · 1now");
        page.click(".machine >> nth=0 >> h2 a");
        press("Describe");
        page.fill("[name=description]", MARKUP);
        press("Save");
        screen.expect("#description").hasText(MARKUP);

        open("/");
        page.fill("[type=search]", "decolleter");
        page.reload();
        screen.expect(".machine").hasCount(1);
        screen.expect(".machine").containsText(MARKUP);
        screen.expect("main :is(img, b)").hasCount(0);

        open("/?show=uncalibrated");
        screen.expect(".machine h2").hasText("no profile");
        page.click(".tool");
        screen.expect("#why").containsText("Two measurements");
        screen.isAccessible();
    }

    @Test
    @Order(7)
    void everyPageIsAccessibleInLightAndDarkAndFitsAPhone() {
        List<String> paths = List.of(
                "/",
                "/wall",
                tool.replace("/api/v1", ""),
                "/machines/lathe-1",
                "/plan",
                "/alerts",
                "/setup",
                "/setup/profiles",
                "/setup/keys");
        for (String path : paths) {
            open(path);
            screen.isAccessible();
            page.setViewportSize(360, 740);
            page.evaluate("document.documentElement.dataset.theme = 'dark'");
            screen.isAccessible();
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(path)
                    .isEqualTo(360);
            page.setViewportSize(1280, 720);
        }
    }

    @Test
    @Order(8)
    void aViewerSeesNoActionAndAWallKeyEndsWithItsRevocation() {
        open("/setup/keys");
        press("Make a key");
        page.fill("[name=name]", "wall");
        press("Make the key");
        page.navigate(page.textContent("pre:has-text('/sign-in')"));
        screen.expect("ol li >> nth=0").containsText(MACHINE);

        for (String path : List.of(
                tool.replace("/api/v1", ""), "/machines/lathe-1", "/alerts", "/setup/profiles", "/setup/types")) {
            open(path);
            assertThat(page.locator("main button:not(.zoom *, .choice *)").allTextContents())
                    .as(path)
                    .isEmpty();
        }
        screen.expect(".tabs").not().containsText("Users");

        JsonNode key = system.api.items("/api/v1/keys").stream()
                .filter(one -> one.get("name").asString().equals("wall"))
                .findFirst()
                .orElseThrow();
        assertThat(system.api
                        .send("DELETE", "/api/v1/keys/" + key.get("id").asString(), "")
                        .status())
                .isEqualTo(204);
        screen.expect("#sign-in").isVisible();
    }

    @Test
    @Order(9)
    void anOperatorAcknowledgesAnAlertByKeyboard() {
        page.navigate(system.dashboard + "/alerts");
        page.fill("[name=username]", "operator");
        screen.signIn(PASSWORD);
        page.focus(".alerts li:has-text('Change the insert') button");
        page.keyboard().press("Enter");
        screen.expect("main").not().containsText("Change the insert");
        press("Acknowledged");
        screen.expect(".alerts").containsText("acknowledged by user operator");
    }

    @Test
    @Order(10)
    void aMeasurementInInchesMovesTheCurveAndItsWithdrawalMovesItBack() {
        open(tool.replace("/api/v1", ""));
        String wear = page.textContent("#wear-now");
        String curve = (String) page.evaluate("document.querySelector('#chart canvas').toDataURL()");
        double before = system.api.get(tool).json().get("wearMm").asDouble();
        String inches = String.format(Locale.ROOT, "%.4f", (before - 0.025) / 25.4);

        page.click(".account");
        press("Inches");
        page.keyboard().press("Escape");
        page.click("#measure");
        screen.isAccessible();
        inches.chars().forEach(key -> press(Character.toString(key)));
        press("Save");
        screen.expect("#measurements").containsText(inches + " in");
        assertThat(system.api.items(tool + "/measurements").get(0).get("wearMm").asDouble())
                .isCloseTo(25.4 * Double.parseDouble(inches), within(1e-6));
        double after = system.api
                .awaitJson(tool, json -> json.get("wearMm").asDouble() < before - 0.005)
                .get("wearMm")
                .asDouble();

        page.click(".account");
        press("Millimetres");
        page.keyboard().press("Escape");
        screen.expect("#chart [role=img]")
                .hasAttribute("aria-label", Pattern.compile(String.format(Locale.ROOT, "%.3f mm", after)));
        assertThat(page.evaluate("document.querySelector('#chart canvas').toDataURL()"))
                .isNotEqualTo(curve);
        assertThat(system.api.items("/api/v1/profile-accuracy"))
                .anyMatch(one -> one.get("name").asString().equals("simulated roughing"));

        press("Withdraw");
        press("Yes, withdraw");
        screen.expect("#wear-now").hasText(wear);
    }

    @Test
    @Order(11)
    void anInsertIsIndexedAndThenChangedInTwoTapsEach() {
        page.click("#index");
        press("Yes, indexed");
        screen.expect("main").containsText("edge 2 of 4");
        String second = "/api/v1/tools/" + page.url().replaceAll(".*/", "");
        page.click("#change");
        press("Chipped");
        screen.expect("main").containsText("edge 1 of 4");
        screen.expect("#why").containsText("“simulated roughing”");
        assertThat(system.api.get(second).json().get("retireReason").asString()).isEqualTo("CHIPPED");
        assertThat(page.url())
                .endsWith(mounted(URLEncoder.encode(MACHINE, UTF_8)).get("id").asString());

        double cut = system.api.get(tool).json().get("cuttingSeconds").asDouble();
        open("/history?by=MACHINE&fixed=10");
        screen.expect("tr:has-text('" + MACHINE + "')").containsText(String.format(Locale.ROOT, "%.1f min", cut / 60));
        screen.isAccessible();
        assertThat(page.request()
                        .get(system.dashboard + page.getAttribute("text=Export this table", "href"))
                        .text())
                .contains("edges_saved", MACHINE);
    }

    @Test
    @Order(12)
    void aStoppedCollectorIsPlainlyStale() {
        open("/?show=silent");
        screen.expect(".machine.stale:has-text('lathe-1')").containsText("Silent for");
        screen.isAccessible();
    }
}
