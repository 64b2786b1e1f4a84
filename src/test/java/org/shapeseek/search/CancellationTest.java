package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.json.Requests;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;
import org.shapeseek.text.Glob;

/** A search can be stopped wherever it may spend long. The tests count the chances to stop, and time nothing. */
class CancellationTest {
    private static int checks(Map<String, double[]> archive, ObjectNode query) throws IOException {
        AtomicInteger checks = new AtomicInteger();
        search(archive, query, checks::incrementAndGet);
        return checks.get();
    }

    private static void search(Map<String, double[]> archive, ObjectNode query, Cancellation cancellation)
            throws IOException {
        try (TestIndex index = new TestIndex(Profile.standard(), archive);
                Snapshot snapshot = index.snapshot()) {
            new SearchExecutor(Kernels.fastest(), Runnable::run, 1)
                    .view(snapshot)
                    .search(Requests.search(query), cancellation);
        }
    }

    @Test
    void starsInARowMeanOne() {
        assertTrue(new Glob("*".repeat(3_000_000)).matchesAll());
        assertTrue(new Glob("a**\\***b").matches("a-*-b"));
        assertFalse(new Glob("a**\\***b").matches("a--b"));
    }

    @Test
    void aGlobCanBeStoppedAtEveryName() throws IOException {
        Map<String, double[]> archive = new HashMap<>();
        IntStream.range(0, 50).forEach(i -> archive.put("s" + i, new double[] {1, 2}));
        assertTrue(checks(archive, Queries.json("{'contour': 'U', 'series': '*none'}")) >= 50);
    }

    @Test
    void almostCanBeStoppedAtEveryWindowThatNeedsItsValues() throws IOException {
        // The outlier makes the levels so coarse that they decide no window.
        double[] values = new Random(1).doubles(1000).toArray();
        values[999] = 1e15;
        ObjectNode query = Queries.json("{'mode': 'almost', 'tolerance': 2, 'patternTolerance': 0.1, 'limit': 0}")
                .set("pattern", Queries.JSON.valueToTree(Arrays.copyOf(values, 512)));
        assertTrue(checks(Map.of("a", values), query) >= 400);
    }

    @Test
    void nearestAsksForRoomBeforeItWidens() throws IOException {
        double[] walk = Shape.CENTS.make(new Random(7), 1_500_000);
        ObjectNode query = Queries.json("{'strategy': 'postings', 'limit': 2}")
                .set("pattern", Queries.JSON.valueToTree(Arrays.copyOfRange(walk, 0, 128)));
        AtomicInteger checks = new AtomicInteger();
        Cancellation overloaded = new Cancellation() {
            @Override
            public void check() {
                checks.incrementAndGet();
            }

            @Override
            public void beforeLongWork() {
                throw new IllegalStateException("busy");
            }
        };
        assertThrows(IllegalStateException.class, () -> search(Map.of("a", walk), query, overloaded));
        assertTrue(checks.get() <= 4, () -> "it took " + checks + " steps first");
    }

    @Test
    void aWarpOverTurningPointsCanBeStoppedWithinAWindow() throws IOException {
        double[] zigzag = new Random(1).doubles(650).toArray();
        Arrays.setAll(zigzag, i -> zigzag[i] + i % 2);
        ObjectNode query = Queries.json("{'mode': 'correlation', 'swing': 0, 'warp': '100%'}")
                .set("pattern", Queries.JSON.valueToTree(Arrays.copyOf(zigzag, 640)));
        // There are ten windows, each with a table of 640 rows.
        assertTrue(checks(Map.of("a", zigzag), query) >= 50);
    }
}
