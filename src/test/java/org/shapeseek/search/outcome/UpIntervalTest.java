package org.shapeseek.search.outcome;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Outcome;
import org.shapeseek.testing.Queries;

/** On data with no pattern, the interval may miss the baseline's share in at most one search in ten. */
class UpIntervalTest {
    private static final List<String> SEARCHES = List.of(
            "{'contour': 'UU'}",
            "{'contour': 'DDU'}",
            "{'contour': 'D5'}",
            "{'contour': 'U4 D'}",
            "{'contour': 'DU', 'swing': 4}",
            "{'contour': 'UD', 'swing': 8}",
            "{'mode': 'correlation', 'pattern': [1, 0, 1], 'duration': 41, 'limit': 50}",
            "{'mode': 'correlation', 'pattern': [0, 1], 'duration': 60, 'minSimilarity': 0.9}");

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        // series, points, the market's share, drift, horizon
        "20, 1000, 0.7, 0, 5",
        "20, 1000, 0.7, 0.15, 40",
        "1, 3000, 0, 0, 250",
        // The baseline's 10,000 windows fall on the same 20 times in each series.
        "500, 400, 0.7, 0, 2",
    })
    void holdsItsRate(int series, int points, double market, double drift, int horizon, @TempDir Path folder)
            throws IOException {
        Random random = new Random(1);
        List<Outcome> outcomes = new ArrayList<>();
        for (int world = 0; world < 6; world++) {
            try (Engine index = Walks.index(folder.resolve("" + world), random, series, points, market, drift)) {
                for (String search : SEARCHES) {
                    outcomes.add(index.search(Queries.query(Queries.json(search).put("horizon", horizon)))
                            .outcome());
                }
            }
        }
        long given = outcomes.stream()
                .filter(outcome -> outcome.upInterval() != null)
                .count();
        long missed = outcomes.stream().filter(Walks::showsEdge).count();
        String counts = missed + " missed of " + given + " intervals in " + outcomes.size() + " searches";
        assertTrue(given > outcomes.size() / 2 && missed <= given / 10, counts);
    }
}
