package org.shapeseek.webui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Limits;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.json.Json;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** Real Chromium against a real server. What the page shows is held against what the API answers. */
abstract class PageFixture {
    static final String ODD_NAME = "=<img src=x onerror=alert(1)>'";

    private static Playwright playwright;
    private static Browser browser;
    private final List<String> faults = new ArrayList<>();
    Engine index;
    Server server;
    Page page;

    @BeforeAll
    static void launch() {
        Path chromium = Browsers.chromium();
        playwright = Browsers.playwright();
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
    }

    @AfterAll
    static void quit() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @BeforeEach
    void start(@TempDir Path folder) {
        index = Engine.openOrCreate(folder);
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1400, 1000));
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
    }

    @AfterEach
    void stop() {
        page.close();
        server.close();
        index.close();
        assertEquals(List.of(), faults);
    }

    void serve(String token, boolean readOnly) {
        server =
                new Server(index, new Settings(Settings.LOOPBACK, 0, token, Set.of(), readOnly, Limits.USUAL, _ -> {}));
        page.navigate(server.uri().toString());
    }

    void fill() {
        Random random = new Random(1);
        index.add(Series.of(
                        "daily/Close",
                        Arrays.stream(Shape.CENTS.make(random, 5000))
                                .map(value -> value + 100)
                                .toArray())
                .withTimes(IntStream.range(0, 5000)
                        .mapToObj(day -> Time.of(LocalDate.ofEpochDay(day)))
                        .toList())
                .withLabels(Map.of("kind", "walk")));
        index.add(Series.of(
                "other/Close",
                Arrays.stream(Shape.CENTS.make(random, 3000))
                        .map(value -> value + 500)
                        .toArray()));
        index.add(Series.of(ODD_NAME, random.ints(3000, 0, 6).asDoubleStream().toArray()));
    }

    void open() {
        fill();
        serve(null, false);
        shown();
    }

    /** Waits for the search to settle, holds its first page of hits against the API's, and returns its request. */
    JsonNode shown() {
        assertThat(page.locator("#results")).hasAttribute("aria-busy", "false");
        String body = URLDecoder.decode(
                page.evaluate("location.hash").toString().replaceAll("^#query=|&series=.*", ""), UTF_8);
        JsonNode query = Json.parse(body.getBytes(UTF_8), 9);
        List<String> expected = index.search(Queries.query(query)).hits().stream()
                .limit(12)
                .map(hit -> hit.series() + " " + hit.start())
                .toList();
        assertFalse(expected.isEmpty(), body);
        assertEquals(
                expected,
                page.locator("#hits button")
                        .evaluateAll("all => all.map(hit => hit.firstChild.textContent + ' ' + hit.dataset.start)"),
                body);
        return query;
    }

    /** Drags through places in an element, each given as shares of its width and height. */
    void drag(String selector, double... places) {
        BoundingBox box = page.locator(selector).boundingBox();
        for (int i = 0; i < places.length; i += 2) {
            page.mouse()
                    .move(
                            box.x + places[i] * box.width,
                            box.y + places[i + 1] * box.height,
                            new Mouse.MoveOptions().setSteps(5));
            if (i == 0) {
                page.mouse().down();
            }
        }
        page.mouse().up();
    }

    SearchResult answer() {
        return index.search(Queries.query(shown()));
    }

    /** Goes to the URL of a search, given as JSON with single quotes. */
    void visit(String query) {
        page.navigate("about:blank");
        page.navigate(
                server.uri() + "#query=" + URLEncoder.encode(Queries.json(query).toString(), UTF_8));
    }

    void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }
}
