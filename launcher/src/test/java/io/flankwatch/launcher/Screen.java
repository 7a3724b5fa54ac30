package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** A page in a real browser. A script error or a breach of the content security policy fails the test. */
final class Screen implements AutoCloseable {
    final Page page;
    private final Playwright playwright;
    private final List<String> faults = new CopyOnWriteArrayList<>();

    Screen(Path chromium) {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Browser browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of("--disable-background-networking")));
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
        page = browser.newPage();
        page.setDefaultTimeout(60_000);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
    }

    LocatorAssertions expect(String selector) {
        return PlaywrightAssertions.assertThat(page.locator(selector));
    }

    /** Opens a page of the dashboard, and waits until it has its data. */
    void open(Served system, String path) {
        page.navigate("http://127.0.0.1:" + system.port + path);
        page.waitForSelector("main[aria-busy=false]");
    }

    /** By axe-core, of the page as it now is. */
    void isAccessible() {
        assertThat(new AxeBuilder(page)
                        .analyze().getViolations().stream()
                                .filter(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                                .flatMap(rule -> rule.getNodes().stream()
                                        .map(node ->
                                                rule.getId() + ": " + node.getHtml() + " " + node.getFailureSummary())))
                .as(page.url())
                .isEmpty();
    }

    void signIn(String key) {
        page.getByLabel("API key").fill(key);
        page.click("button:text-is('Sign in')");
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(faults).isEmpty();
    }
}
