package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.Profile;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.Queries;

/** Overlaps on data that repeats, where one hit can knock out many matches, and every neighbour is nearly as good. */
class PeriodicDuelTest {
    @Property(tries = 40, seed = "1")
    void overlapsDuelTheOracle(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int period = 6 + random.nextInt(20);
        double noise = Queries.pick(random, List.of(0.0, 0.02, 0.3));
        double[] values = IntStream.range(0, 220)
                .mapToDouble(i -> Math.rint(
                        100 * (Math.sin(2 * Math.PI * (i % period) / period) + noise * random.nextGaussian())))
                .toArray();
        Archive archive = Archive.numbered(Map.of("m", values));
        ObjectNode query = Queries.json("{'mode': 'correlation'}")
                .put("limit", 1 + random.nextInt(25))
                .put("overlap", Queries.pick(random, List.of("0", "1", "3", "10%", "25%", "50%", "75%", "95%")))
                .set("pattern", Queries.JSON.valueToTree(Arrays.copyOf(values, period + 1)));
        if (random.nextInt(3) > 0) {
            query.putArray("duration").add(4 + random.nextInt(period - 3)).add(period + random.nextInt(period));
            query.put("lengths", 2 + random.nextInt(12));
        }
        if (random.nextInt(4) == 0) {
            query.put("flipped", true);
        }
        try (TestIndex index =
                new TestIndex(new Profile(Profile.standard().grams(), 16 + random.nextInt(90), 30), archive.values())) {
            OptionsDuelTest.duel(index, archive, query);
            OptionsDuelTest.duel(
                    index, archive, query.put("minSimilarity", 0.85).deepCopy().put("limit", 0));
            OptionsDuelTest.duel(
                    index, archive, query.<ObjectNode>without("flipped").put("firstSeen", true));
        }
    }

    @Test
    void cyclesThatTouchAreAllFoundAndTheirLossIsNoted(@TempDir Path folder) {
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of(
                    "a",
                    IntStream.rangeClosed(0, 600)
                            .mapToDouble(i -> Math.abs(i % 20 - 10))
                            .toArray()));
            ObjectNode query = Queries.json(
                    "{'mode': 'correlation', 'pattern': [1, 0, 1], 'duration': 21, 'minSimilarity': 0.99, 'limit': 0}");
            SearchResult strict = index.search(Queries.query(query));
            assertTrue(strict.total() < 16 && strict.notes().getLast().contains("overlap 25%"), strict::toString);
            SearchResult lenient = index.search(Queries.query(query.put("overlap", "25%")));
            assertEquals(List.of(30L, List.of()), List.of(lenient.total(), lenient.notes()));
            SearchResult apart = index.search(Queries.query(
                    query.put("duration", 11).<ObjectNode>without("overlap").put("minSimilarity", 0.8)));
            assertEquals(List.of(30L, List.of()), List.of(apart.total(), apart.notes()));
        }
    }
}
