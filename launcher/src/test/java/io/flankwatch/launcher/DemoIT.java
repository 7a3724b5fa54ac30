package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class DemoIT {
    @Test
    void theLinkOpensAMovingFleetThatTellsItsStory(@TempDir Path folder) throws IOException {
        Path chromium = Needs.browser();
        try (Served demo = new Served(folder, "demo");
                Screen screen = new Screen(chromium)) {
            DoubleStream shares = demo.api
                    .awaitJson(
                            "/api/v1/tools?mounted=true",
                            json -> json.get("items").size() == 24)
                    .get("items")
                    .valueStream()
                    .mapToDouble(tool ->
                            tool.get("wearMm").asDouble() / tool.get("limitMm").asDouble());
            assertThat(shares).anyMatch(share -> share < 0.4).anyMatch(share -> share > 0.7);

            screen.page.navigate(demo.dashboard);
            screen.expect(".machine:has(.tag)").hasCount(12);
            screen.expect("#machines").not().hasText(screen.page.textContent("#machines"));
            assertThat(screen.page.url()).doesNotContain(demo.key);
            screen.expect(".machine.stale").containsText("Silent for");
            screen.expect("#machines").containsText("recalibrated");
            screen.expect("#next").containsText(Pattern.compile("Warning|Change\\W+lathe|Broken"));
            screen.expect("#machines").containsText("Broken");
            screen.open(demo, "/machines/lathe-06");
            screen.expect("#alarm").containsText("Chatter at");
            screen.expect("#stability").containsText("Run at");
            screen.expect("#advice").containsText("advised");
            screen.isAccessible();
            assertThat(demo.api.items("/api/v1/alarms").stream()
                            .map(alarm -> alarm.get("kind").asString()))
                    .containsOnly("BREAKAGE", "CHATTER");
            demo.api.awaitJson(
                    "/api/v1/photos?status=MEASURED",
                    found -> found.at("/items/0/simulated").asBoolean(false));

            screen.open(demo, "/history");
            screen.expect("tbody").containsText("CNMG 120408");

            screen.page.click(".account");
            screen.page.click("text=Sign out");
            screen.expect("#sign-in").isVisible();
            assertThat(screen.page
                            .request()
                            .get("http://127.0.0.1:" + demo.port + "/api/v1/tools")
                            .status())
                    .isEqualTo(401);
        }
    }
}
