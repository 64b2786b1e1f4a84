package org.shapeseek.search.outcome;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.NamedShape;
import org.shapeseek.query.Outcome;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** What came after first sightings shows an edge where there is one, and only there. */
class NoHindsightTest {
    /** A fair share lies this many standard errors from a half once in 2,000 times, which allows for some dozens of checks. */
    private static final double CHANCE = 3.5;

    @TempDir
    Path folder;

    @Test
    void aVShowsAnEdgeOnlyInHindsight() throws IOException {
        try (Engine index = Walks.index(folder, new Random(1), 40, 2500, 0, 0)) {
            Outcome outcome = afterShape(index, "v");
            assertTrue(errorsFromHalf(outcome.hits()) > CHANCE, outcome::toString);
            assertNoEdge("v", outcome);
        }
    }

    @Test
    @Tag("slow")
    void noNamedShapeShowsAnEdge() throws IOException {
        try (Engine index = Walks.index(folder, new Random(2), 40, 2500, 0, 0)) {
            List<String> missed = new ArrayList<>();
            for (NamedShape shape : NamedShape.all()) {
                Outcome outcome = afterShape(index, shape.name());
                assertNoEdge(shape.name(), outcome);
                if (Walks.showsEdge(outcome)) {
                    missed.add(shape.name());
                }
            }
            // Of 20 intervals at 95%, one misses on average, and more than four do once in 400 times.
            assertTrue(missed.size() <= NamedShape.all().size() / 5, missed::toString);
        }
    }

    @Test
    void noAggregateShowsAnEdge() throws IOException {
        try (Engine index = Walks.index(folder, new Random(3), 20, 5000, 0, 0)) {
            for (String aggregate : List.of("mean", "last", "first", "min", "max", "chart")) {
                assertNoEdge(
                        aggregate,
                        index.search(Queries.query(Queries.json("{'contour': 'UU', 'every': '5', 'horizon': 1}")
                                        .put("aggregate", aggregate)))
                                .outcome());
            }
        }
    }

    /** After four falls in a row, the next step leans upwards, so that 69% rise. */
    @Test
    void aPlantedEdgeIsShown() {
        Random random = new Random(4);
        double[] values = new double[20_000];
        int falls = 0;
        for (int i = 1; i < values.length; i++) {
            values[i] = values[i - 1] + random.nextGaussian() + (falls >= 4 ? 0.5 : 0);
            falls = values[i] < values[i - 1] ? falls + 1 : 0;
        }
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("planted", values));
            Outcome outcome = index.search(Queries.query(Queries.json("{'contour': 'D4', 'horizon': 1}")))
                    .outcome();
            assertTrue(outcome.upInterval().low() > Walks.shareUp(outcome.baseline()), outcome::toString);
            assertEquals(0.69, Walks.shareUp(outcome.firstSeen()), 0.06);
        }
    }

    private static Outcome afterShape(Engine index, String shape) {
        return index.search(Queries.query(Queries.json("{'horizon': 5, 'limit': 500, 'lengths': 24}")
                        .put("shape", shape)))
                .outcome();
    }

    private static void assertNoEdge(String search, Outcome outcome) {
        assertNotNull(outcome.upInterval(), search);
        assertTrue(
                outcome.firstSeen().count() >= 300 && errorsFromHalf(outcome.firstSeen()) < CHANCE,
                search + " " + outcome);
    }

    private static double errorsFromHalf(Outcome.Changes changes) {
        return Math.abs(Walks.shareUp(changes) - 0.5) * 2 * Math.sqrt(changes.count());
    }
}
