package org.shapeseek.webui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shapeseek.http.Limits;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;

/** Answering: the cards, what came next, uploads and failures. */
@Tag("slow")
class PageResultsTest extends PageFixture {
    /** The heights of a line on the first card, from 0 at its top to 100. */
    private double[] heights(String line) {
        return Arrays.stream(page.locator("#hits polyline." + line)
                        .first()
                        .getAttribute("points")
                        .split(" ", -1))
                .mapToDouble(point -> Double.parseDouble(point.split(",", 2)[1]))
                .toArray();
    }

    @Test
    void aCardHasTheRealDrawingAndItsOwnScale() {
        index.add(Series.of("a", 10, 11, 12, 50, 9000));
        serve(null, false);
        visit("{'pattern': [0, 1, 2, 3], 'mode': 'nearest', 'limit': 1, 'horizon': 1}");
        shown();
        double[] laid = heights("shape");
        assertEquals(laid[0] - laid[1], laid[2] - laid[3], 1e-6, "a straight drawing stays straight");
        double[] own = heights("line");
        assertTrue(own[0] - own[3] > 50 && heights("after")[1] < 0, "what came next does not flatten the match");
        assertThat(page.locator("#hits .scale text")).hasText(new String[] {"50", "10"});
        assertThat(page.locator("#hits small, #hits .likeness"))
                .hasText(new String[] {"0 to 3", "100% alike in order", "height 40 (400%)", "4 points"});
        assertThat(page.locator("#plan")).isHidden();
    }

    @Test
    void whatCameNextHasOneUnitAndCoversAllFirstSightings() {
        open();
        assertThat(page.locator("#next-unit")).hasText("Change in percent.");
        visit("{'contour': 'UUUD', 'horizon': 5, 'limit': 2000}");
        long sightings = answer().outcome().firstSeen().count();
        assertThat(page.locator("#next-unit")).containsText("each hit's own height");
        assertThat(page.locator("#next-text")).not().containsText("median");
        page.getByText("Other rules and options").click();
        page.getByLabel("Hits to find").fill("3");
        shown();
        assertThat(page.locator("#next-text")).containsText("after " + sightings + " first sightings");
        assertThat(page.locator("#next-text")).containsText("what chance gives (95% interval: ");
        assertThat(page.locator("#next-text")).containsText("hindsight");
    }

    @Test
    void flippedAndUnconfirmedHitsAreMarked() {
        open();
        visit("{'pattern': [0, 1, 3, 0], 'mode': 'correlation', 'flipped': true}");
        assertThat(page.locator("#results")).containsText("alike, upside down");
        visit("{'contour': 'UD', 'swing': 0, 'unconfirmed': true, 'endsWithin': 1, 'horizon': 2}");
        assertThat(page.locator("#results")).containsText("still under way");
    }

    @Test
    void hundredsOfHitsArePagedMarkedAndDownloaded() throws IOException {
        open();
        press("2 series named Close ×");
        page.locator("#typed").fill("R");
        assertTrue(shown().get("runs").asBoolean());
        long total = answer().total();
        assertTrue(total > 300);
        assertEquals(
                total + 1,
                Files.readAllLines(page.waitForDownload(() -> press("Download every match"))
                                .path())
                        .size());
        press("Show all");
        List<Hit> hits = answer().hits();
        assertEquals(total, hits.size());
        String csv = Files.readString(
                page.waitForDownload(() -> press("Download CSV")).path());
        assertTrue(csv.lines().count() == total + 1 && csv.contains("\n\"'" + ODD_NAME + "\","));
        press("Copy as curl");
        assertThat(page.locator("#command")).hasText("curl '" + server.uri() + "/api/v1/search' -d '" + shown() + "'");
        press("Next hits");
        assertThat(page.locator("#hits button").first())
                .hasAttribute("data-start", "" + hits.get(12).start());
        page.locator("#hits button").first().click();
        press("Show on the chart");
        assertThat(page.locator("#marks"))
                .containsText(hits.stream()
                                .filter(hit -> hit.series().equals(hits.get(12).series()))
                                .count() + " hits marked");
    }

    @Test
    void twelveSpikesInANoisyFileComeFirst() {
        open();
        Random random = new Random(1);
        String csv = IntStream.range(0, 3000)
                .mapToObj(i -> i + ","
                        + (50 + 3 * Math.sin(i / 200.0) + random.nextGaussian() + (i % 250 == 100 ? 9 + i / 250 : 0)))
                .collect(Collectors.joining("\n", "RECORD,pressure\n", "\n"));
        page.setInputFiles("#file", new FilePayload("plant.csv", "text/csv", csv.getBytes(UTF_8)));
        assertThat(page.locator(".chip")).hasText("1 series in plant ×");
        press("Spike");
        assertEquals(
                IntStream.range(0, 12).mapToObj(i -> 250L * i + 100).toList(),
                answer().hits().stream()
                        .limit(12)
                        .map(hit -> hit.start() + hit.values().indexOf(Collections.max(hit.values())))
                        .sorted()
                        .toList());
    }

    @Test
    void aDroppedFileGetsControlsAndNoFlags() throws IOException {
        serve(null, false);
        assertThat(page.locator("#notice")).containsText("The index is empty");
        page.evaluate("""
                () => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File(["day;<b>v;id;remark\\n01/02/2024;1,5;7;a\\n01/03/2024;2,5;9;b\\n"], "p.csv"));
                  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
                }""");
        assertThat(page.locator("#report")).containsText("not indexed");
        assertThat(page.locator("#report")).not().containsText("timeFormat");
        press("The month comes first");
        assertThat(page.locator("#report")).containsText("values: \"<b>v\", with a decimal comma");
        assertThat(page.locator("#report")).not().containsText("--");
        shown();
        assertThat(page.locator("#hits")).containsText("2024-01-02 to 2024-01-03");
        press("Split it into series by “remark”");
        assertThat(page.locator("#report h2")).containsText("2 series");
        assertEquals(
                List.of("p/a/<b>v", "p/b/<b>v"),
                index.series("*", null, 9).series().stream()
                        .map(SeriesInfo::name)
                        .toList());
        press("Take “id” as a series");
        assertThat(page.locator("#holdings")).containsText("4 series");

        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("plain.csv"));
            zip.write("v\n1\n2\n".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("tagged.csv"));
            zip.write("day,w,tag\n2024-01-02,1,a\n2024-01-03,2,b\n".getBytes(UTF_8));
        }
        page.setInputFiles("#file", new FilePayload("two.zip", "application/zip", archive.toByteArray()));
        assertThat(page.locator("#report")).containsText("2 series from 2 of its 2 files");
        press("Split it into series by “tag”");
        assertThat(page.locator("#report")).containsText("2 series from 1 of its 2 files");
        assertEquals(1, index.series("plain*", null, 9).series().size(), "a file that the remedy breaks stays");
    }

    @Test
    void aTimeOutRunsOneSearch() {
        fill();
        List<String> log = new CopyOnWriteArrayList<>();
        server = new Server(index, new Settings(Settings.LOOPBACK, 0, null, Set.of(), false, Limits.USUAL, log::add));
        visit("{'pattern': [1, 2], 'timeoutMs': 1e-6}");
        assertThat(page.locator("#problem")).containsText("took too long");
        server.close();
        assertEquals(
                1, log.stream().filter(line -> line.contains("/api/v1/search")).count(), log.toString());
    }

    @Test
    void saysWhatToDoAboutNoHitsABadSearchAndALostServer() {
        open();
        page.getByLabel("The same turning points").check();
        page.getByLabel("A turn is a move").fill("9999");
        assertThat(page.locator("#problem")).containsText("selected stretch has too few turning points");
        page.locator("#typed").fill("1 3 2");
        assertThat(page.locator("#problem")).containsText("No stretch has this many turning points");
        page.getByLabel("Looks like this").check();
        page.locator("#typed").fill("U+D+");
        assertThat(page.locator("#notes")).isVisible();
        assertThat(page.locator("#notes")).containsText("was read as \"UUDU\"");
        page.locator("#typed").fill("U99");
        assertThat(page.locator("#problem")).containsText("Put ? for those");
        assertThat(page.locator("#notes")).isHidden();
        page.locator("#typed").fill("1,5 2,5");
        assertThat(page.locator("#problem")).containsText("could be a decimal mark");
        assertThat(page.locator("#typed")).hasAttribute("aria-invalid", "true");
        int port = server.uri().getPort();
        server.close();
        press("Spike");
        assertThat(page.locator("#notice")).containsText("does not answer");
        server = new Server(index, Settings.local(port));
        page.getByText("Try again", new Page.GetByTextOptions().setExact(true)).click();
        assertEquals(21, shown().get("pattern").size());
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
        BoundingBox card = page.locator("#hits li").first().boundingBox();
        assertTrue(card.y + card.height < 700, "the first hit is in sight of the sketch");
        press("Add a file");
        assertThat(page.locator("#notice")).containsText("read-only");
    }
}
