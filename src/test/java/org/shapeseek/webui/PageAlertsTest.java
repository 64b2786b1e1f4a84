package org.shapeseek.webui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shapeseek.http.Client;
import org.shapeseek.series.Series;

/** The links that webhooks get. */
@Tag("slow")
class PageAlertsTest extends PageFixture {
    private long alert(String query, double... more) throws Exception {
        index.add(Series.of(ODD_NAME, 5, 5, 5, 5, 5, 5, 5, 5));
        serve(null, false);
        Client client = new Client(server.uri());
        client.send("PUT", "/api/v1/watches/dip", ("{'query': " + query + "}").replace('\'', '"'))
                .ok();
        index.append(Series.of(ODD_NAME, more));
        return client.get("/api/v1/alerts?waitMs=60000").ok().at("/alerts/0/id").asLong();
    }

    private void follow(long id) {
        page.navigate("about:blank");
        page.navigate(server.uri() + "/#alert=" + id);
    }

    @Test
    void aLinkOpensItsHitAlsoOnceTheWatchIsGone() throws Exception {
        long id = alert("{'shape': 'v', 'duration': 5, 'minSimilarity': 0.99}", 5, 3, 1, 3, 5);
        follow(id);
        assertThat(page.locator("#hit-title")).hasText("Alert " + id + " of dip: " + ODD_NAME);
        assertThat(page.locator("#hit-text")).containsText("8 to 12 (5 points): 100% alike");
        assertThat(page.locator("#hit-points td:nth-child(2)")).hasText(new String[] {"5", "3", "1", "3", "5"});
        assertThat(page.locator("#hit-chart canvas")).isVisible();

        new Client(server.uri()).send("DELETE", "/api/v1/watches/dip", "").ok();
        follow(id);
        assertThat(page.locator("#hit-text")).hasText("8 to 12 (5 points).");
        follow(id + 1);
        assertThat(page.locator("#notice h2")).hasText("Alert " + (id + 1) + " is not here");
        press("Search instead");
        assertThat(page.locator("#work")).isVisible();
    }

    @Test
    void aHitOfAViewIsShownInItsSteps() throws Exception {
        follow(alert("{'contour': 'DU', 'every': 2}", 1, 3, 5, 5, 5, 5));
        assertThat(page.locator("#hit-points td:nth-child(1)")).hasText(new String[] {"6", "8", "10"});
        assertThat(page.locator("#hit-points td:nth-child(2)")).hasText(new String[] {"5", "2", "5"});
    }
}
