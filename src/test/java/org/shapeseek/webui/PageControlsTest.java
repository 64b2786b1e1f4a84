package org.shapeseek.webui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.field.Amount;
import org.shapeseek.query.Hit;
import org.shapeseek.testing.Queries;
import org.shapeseek.view.View;

/** Asking: the sketch, the chart and the controls. */
class PageControlsTest extends PageFixture {
    @Test
    void takesASketchByMouseAndKeyboardAndUndoesEachGesture() {
        open();
        JsonNode example = shown();
        assertEquals(Queries.json("{'series': 'daily/Close', 'last': 60}"), example.get("like"));
        drag("#sketch", 0.02, 0.05, 0.5, 0.9, 0.98, 0.1);
        JsonNode sketch = shown();
        JsonNode drawn = sketch.get("pattern");
        assertTrue(
                drawn.get(0).asInt() > 80
                        && drawn.get(15).asInt() < 25
                        && drawn.get(31).asInt() > 80,
                drawn.toString());
        assertEquals("correlation [20,200]", sketch.get("mode").asText() + " " + sketch.get("duration"));
        drag("#sketch circle >> nth=15", 0.5, 0.5, 0.5, -4, 0.5, -9);
        int dragged = shown().at("/pattern/15").asInt();
        assertTrue(dragged > drawn.get(15).asInt() + 20);
        page.getByLabel("Point 15").press("ArrowRight");
        page.keyboard().press("ArrowDown");
        assertTrue(shown().at("/pattern/15").asInt() < dragged);
        page.keyboard().press("Control+z");
        page.keyboard().press("Control+z");
        assertEquals(sketch, shown());

        BoundingBox pad = page.locator("#sketch").boundingBox();
        page.mouse().move(pad.x + 5, pad.y + pad.height - 5);
        page.mouse().down();
        page.mouse().move(pad.x + 200, pad.y + 5);
        page.keyboard().press("Control+z");
        page.mouse().up();
        assertEquals(sketch, shown());
        press("Undo");
        assertEquals(example, shown());
    }

    @Test
    void namedShapesFlipAndKeepTheUsersDuration() {
        open();
        page.getByLabel("Longest duration").press("Home");
        assertEquals("[2,60]", shown().get("duration").toString(), "thumbs on one spot part either way");
        press("Undo");
        press("Double bottom");
        page.getByLabel("Fewest points").fill("30");
        page.getByLabel("Most points").fill("183");
        assertThat(page.locator("#duration-time")).hasText("about 1 month to 6 months");
        press("Flip");
        assertEquals("[0,5,2,5,0] [30,183]", shown().get("pattern") + " " + shown().get("duration"));
        assertThat(page.locator("#presets [aria-pressed=true]")).hasText("Double top");
        page.getByLabel("Longest duration").press("ArrowLeft");
        assertTrue(shown().at("/duration/1").asInt() < 183);

        page.getByLabel("Most points").fill("40");
        page.getByLabel("At least this big").fill("0.01");
        page.getByLabel("At least this alike").fill("12.5");
        page.getByLabel("Allow an uneven pace").check();
        JsonNode query = shown();
        assertEquals(
                "0.01 0.125 10%",
                query.get("minHeight").asText() + " " + query.get("minSimilarity") + " "
                        + query.get("warp").asText());
        page.getByLabel("At least this alike").fill("");
        page.getByLabel("Happening now").check();
        assertEquals(2, answer().hits().size());
    }

    @Test
    @Tag("slow")
    void eachIntentAndModeStartsOnOptionsThatFindSomething() {
        open();
        Map.of("The same ups and downs", "nearest", "The same values", "value").forEach((intent, mode) -> {
            page.getByLabel(intent).check();
            assertEquals(mode, shown().get("mode").asText());
        });
        page.getByLabel("The same turning points").check();
        assertTrue(answer().hits().getFirst().turns().size() > 3);
        press("Double bottom");
        page.getByLabel("Series to draw").fill("OnError");
        page.keyboard().press("Enter");
        assertThat(page.getByLabel("A turn is a move")).hasValue("1.3");
        press("Undo");
        assertThat(page.getByLabel("Series to draw")).hasValue("daily/Close");
        page.getByLabel("A turn is a move").fill("0.5");
        assertEquals(
                "exact any",
                shown().get("mode").asText() + " " + shown().get("ties").asText());
        int turns = index.turns("daily/Close", 0, 5000, new Amount(0.5, false), View.STORED, Cancellation.NONE)
                .size();
        assertThat(page.locator("#marks")).containsText("%,d turning points".formatted(turns));

        page.getByLabel("Looks like this").check();
        page.getByText("Other rules and options").click();
        page.locator("#typed").fill("[1, 3, 2, 3]");
        Map.of(
                        "exact",
                        "lookback ties",
                        "delta-gamma",
                        "delta gamma ties",
                        "almost",
                        "tolerance patternTolerance",
                        "parameterized",
                        "delta gamma alphabet")
                .forEach((mode, own) -> {
                    page.selectOption("[name=mode]", mode);
                    assertEquals(mode + " 3", shown().get("mode").asText() + " " + shown().get("spacing"));
                    assertEquals(
                            "mode " + own + " limit horizon",
                            page.locator("#rules [name]:visible")
                                    .evaluateAll("all => all.map(field => field.name).join(' ')"));
                });
        page.selectOption("[name=mode]", "delta-gamma");
        page.getByLabel("How many of the last").fill("331");
        press("Search the last");
        assertTrue(shown().get("delta").asInt() > 100);
        page.getByLabel("Points in the shape").fill("9");
        assertEquals("9 2", shown().get("pattern").size() + " " + shown().get("delta"));
    }

    @Test
    void theChipChoosesSeriesAndTheChartAStretch() {
        open();
        assertEquals("*/Close", shown().get("series").asText());
        press("2 series named Close ×");
        assertFalse(shown().has("series"));
        page.getByLabel("Series to draw").fill("OnError");
        assertThat(page.locator("#choices li")).hasCount(1);
        page.keyboard().press("Enter");
        assertThat(page.locator("#chart")).hasAttribute("data-view", "0 2999");
        IntStream.range(0, 4).forEach(_ -> press("Zoom in"));
        assertThat(page.locator("#chart")).hasAttribute("data-view", "1406 1593");
        drag("#chart .u-over", 0.5, 0.5, 0.55, 0.5);
        JsonNode like = shown().get("like");
        assertTrue(
                like.get("series").asText().equals(ODD_NAME)
                        && Math.abs(like.get("start").asInt() - 1500) <= 1,
                like.toString());
        assertThat(page.locator("#marks")).containsText("Selected: " + like.get("length") + " points");
        String[] pointed = page.locator("#pointed").textContent().split(": ", 2);
        assertEquals(
                List.of(Double.valueOf(pointed[1])),
                index.points(ODD_NAME, Long.parseLong(pointed[0]), 1).values());

        page.getByLabel("The same ups and downs").check();
        Hit first = answer().hits().getFirst();
        page.locator("#hits button").first().click();
        assertThat(page.locator("#hit-points")).containsText("Rank in your shape");
        assertEquals(
                first.distance(),
                page.locator("#hit-points td:last-child").allTextContents().stream()
                        .mapToDouble(off -> Math.abs(Double.parseDouble(off)))
                        .sum());
        press("More like this");
        assertEquals(first.start(), shown().at("/like/start").asLong());
    }

    @Test
    @Tag("slow")
    void aUrlIsSearchedAsItStands() {
        open();
        for (String query : List.of(
                "{'like': {'series': 'daily/Close', 'start': 70, 'length': 14}, 'mode': 'nearest', 'limit': 10, 'horizon': 10}",
                "{'pattern': '1 3 2', 'mode': 'delta-gamma', 'delta': 2, 'gamma': 10, 'labels': {'kind': 'walk'}, 'from': '1975-01-01'}",
                "{'contour': 'D3 U', 'limit': 10}",
                "{'like': {'series': 'daily/Close', 'from': '1971-01-01', 'to': '1971-01-20'}}",
                "{'like': {'series': 'other/Close', 'last': 20}}")) {
            visit(query);
            assertEquals(Queries.json(query), shown());
            if (query.contains("1971") || query.contains("last")) {
                assertThat(page.locator("#sketch circle")).hasCount(20);
            }
        }
        JsonNode first = shown();
        press("Spike");
        assertTrue(shown().has("pattern"));
        page.goBack();
        assertThat(page.locator("#sketch circle")).hasCount(20);
        assertEquals(first, shown());
        visit("{'pattern': [1, 3, 2], 'mode': 'nearest'}");
        press("Double bottom");
        assertTrue(shown().has("duration"), "a named shape is stretched, though the URL's was not");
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
}
