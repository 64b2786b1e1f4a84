package org.shapeseek.webui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Limits;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.json.Json;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** Real Chromium against a real server. What the page shows is held against what the API answers. */
class PageTest {
    private static final String ODD_NAME = "=<img src=x onerror=alert(1)>'";

    private static Playwright playwright;
    private static Browser browser;
    private final List<String> faults = new ArrayList<>();
    private Engine index;
    private Server server;
    private Page page;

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
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1300, 950));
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

    private void serve(String token, boolean readOnly) {
        server =
                new Server(index, new Settings(Settings.LOOPBACK, 0, token, Set.of(), readOnly, Limits.USUAL, _ -> {}));
        page.navigate(server.uri().toString());
    }

    private void fill() {
        Random random = new Random(1);
        index.add(Series.of("walk/Close", Shape.CENTS.make(random, 5000))
                .withTimes(IntStream.range(0, 5000)
                        .mapToObj(day -> Time.of(LocalDate.ofEpochDay(day)))
                        .toList())
                .withLabels(Map.of("kind", "walk")));
        index.add(Series.of(ODD_NAME, random.ints(3000, 0, 6).asDoubleStream().toArray()));
    }

    private void open() {
        fill();
        serve(null, false);
        shown();
    }

    /** Waits for the search to settle, holds its hits against the API's, and returns its request. */
    private JsonNode shown() {
        assertThat(page.locator("#results")).hasAttribute("aria-busy", "false");
        String body = URLDecoder.decode(
                page.evaluate("location.hash").toString().replaceAll("^#query=|&series=.*", ""), UTF_8);
        JsonNode query = Json.parse(body.getBytes(UTF_8), 9);
        List<String> expected = index.search(Queries.query(query)).hits().stream()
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
    private void drag(String selector, double... places) {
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

    @Test
    void opensOnAnExampleAndTakesASketchByMouseAndKeyboard() {
        open();
        assertEquals("walk/Close", shown().at("/like/series").asText());
        assertThat(page.locator("#next-text")).containsText("After any window");
        drag("#sketch", 0.02, 0.05, 0.5, 0.9, 0.98, 0.1);
        JsonNode drawn = shown().get("pattern");
        assertTrue(
                drawn.size() == 12
                        && drawn.get(0).asInt() > 80
                        && drawn.get(5).asInt() < 25
                        && drawn.get(11).asInt() > 80,
                drawn.toString());
        drag("#sketch circle >> nth=5", 0.5, 0.5, 0.5, -6);
        int dragged = shown().at("/pattern/5").asInt();
        assertTrue(dragged > drawn.get(5).asInt() + 20);
        page.getByLabel("Point 5").press("ArrowRight");
        page.keyboard().press("ArrowDown");
        assertTrue(shown().at("/pattern/5").asInt() < dragged);
    }

    @Test
    void brushesZoomsAndFindsMoreLikeAHit() {
        open();
        page.getByLabel("Series to draw").fill("onerror");
        assertThat(page.locator("#choices li")).hasCount(1);
        page.keyboard().press("Enter");
        assertThat(page.locator("#chart")).hasAttribute("data-view", "0 2999");
        IntStream.range(0, 4).forEach(_ -> page.getByLabel("Zoom in").click());
        assertThat(page.locator("#chart")).hasAttribute("data-view", "1406 1593");
        drag("#chart .u-over", 0.5, 0.5, 0.55, 0.5);
        JsonNode like = shown().get("like");
        assertTrue(
                like.get("series").asText().equals(ODD_NAME)
                        && Math.abs(like.get("start").asInt() - 1500) <= 1,
                like.toString());
        Hit first = index.search(Queries.query(shown())).hits().getFirst();
        page.locator("#hits button").first().click();
        assertThat(page.locator("#hit-title")).hasText(first.series());
        assertEquals(
                first.distance(),
                page.locator("#hit-points td:last-child").allTextContents().stream()
                        .mapToDouble(off -> Math.abs(Double.parseDouble(off)))
                        .sum());
        page.getByText("More like this").click();
        assertEquals(first.start(), shown().at("/like/start").asLong());
    }

    @Test
    void eachModeShowsItsOwnOptionsAndHits() {
        open();
        page.locator("#typed").fill("[1, 3, 2, 3]");
        Map<String, String> options = Map.of(
                "nearest",
                "ties",
                "exact",
                "lookback ties",
                "delta-gamma",
                "delta gamma ties",
                "almost",
                "tolerance patternTolerance",
                "parameterized",
                "delta gamma alphabet",
                "value",
                "delta gamma transpose");
        options.forEach((mode, own) -> {
            page.selectOption("[name=mode]", mode);
            assertEquals(mode, shown().get("mode").asText());
            assertEquals(
                    "mode " + own + " limit horizon",
                    page.locator("#controls [name]:visible")
                            .evaluateAll("all => all.map(field => field.name).join(' ')"));
        });
        page.locator("#typed").fill("D3 U");
        page.getByText("Only in some series").click();
        page.getByLabel("Labels").fill("kind=walk");
        page.locator("[name=from]").fill("1975-01-01");
        assertEquals(
                Queries.json(
                        "{'contour': 'D3 U', 'limit': 10, 'horizon': 10, 'labels': {'kind': 'walk'}, 'from': '1975-01-01'}"),
                shown());
    }

    @Test
    void aSearchCanBeSharedGoneBackToAndTakenAway() throws IOException {
        open();
        page.locator("#typed").fill("RR");
        JsonNode first = shown();
        String url = page.url();
        assertTrue(Files.readString(page.waitForDownload(
                                () -> page.getByText("Download CSV").click())
                        .path())
                .contains("\n\"'" + ODD_NAME + "\","));
        page.getByText("Copy as curl").click();
        assertThat(page.locator("#command")).hasText("curl '" + server.uri() + "/api/v1/search' -d '" + first + "'");
        page.getByText("Double top").click();
        assertTrue(shown().has("pattern"));
        page.goBack();
        assertThat(page.locator("#typed")).hasValue("RR");
        assertEquals(first, shown());
        page.navigate("about:blank");
        page.navigate(url);
        assertEquals(first, shown());
    }

    @Test
    void aStaleReplyIsNeverShown() {
        open();
        List<Route> held = new ArrayList<>();
        page.route("**/search?", route -> held.add(route), new Page.RouteOptions().setTimes(1));
        page.locator("#typed").fill("UUU");
        page.waitForCondition(() -> !held.isEmpty());
        page.locator("#typed").fill("DDD");
        shown();
        held.getFirst().resume();
        page.evaluate("fetch('healthz').then(() => true)");
        assertEquals("DDD", shown().get("contour").asText());
    }

    @Test
    void anEmptyIndexTakesADroppedFile() {
        serve(null, false);
        assertThat(page.locator("#notice")).containsText("The index is empty");
        page.evaluate("""
                () => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File(["day;<b>v\\n01/02/2024;1,5\\n01/03/2024;2,5\\n"], "p.csv"));
                  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
                }""");
        page.getByText("The month comes first").click();
        assertThat(page.locator("#report")).containsText("values: \"<b>v\", with a decimal comma");
        shown();
        assertThat(page.locator("#hits")).containsText("2024-01-02 to 2024-01-03");
    }

    @Test
    void saysWhatToDoAboutNoHitsABadSearchAndALostServer() {
        open();
        page.locator("#typed").fill("U99");
        assertThat(page.locator("#problem")).containsText("Put ? for those");
        page.locator("#typed").fill("1,5 2,5");
        assertThat(page.locator("#problem")).containsText("could be a decimal mark");
        assertThat(page.locator("#typed")).hasAttribute("aria-invalid", "true");
        int port = server.uri().getPort();
        server.close();
        page.getByText("Spike").click();
        assertThat(page.locator("#notice")).containsText("does not answer");
        server = new Server(index, Settings.local(port));
        page.getByText("Try again", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(page.locator("#hits li")).hasCount(10);
    }

    @Test
    void asksForATokenAndSaysThatItIsReadOnlyOnAPhone() {
        fill();
        page.setViewportSize(375, 700);
        serve("s3cret", true);
        for (String token : List.of("wrong", "s3cret")) {
            assertThat(page.locator("#notice"))
                    .containsText(token.equals("wrong") ? "needs a token" : "token is wrong");
            page.getByLabel("Token").fill(token);
            page.keyboard().press("Enter");
        }
        shown();
        assertEquals(375, page.evaluate("document.documentElement.scrollWidth"));
        page.getByText("Add a file").click();
        assertThat(page.locator("#notice")).containsText("without --read-only");
    }
}
