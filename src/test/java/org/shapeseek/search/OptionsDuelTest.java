package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.shapeseek.index.format.Profile;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Strategy;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.ResultsOracle;
import org.shapeseek.testing.Shape;

/** The options on length, similarity, height, place and order against the oracle, by every strategy and kind of kernel. */
class OptionsDuelTest {
    @Property(tries = 60, seed = "1")
    void mixesOnSmallChunks(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Profile profile = new Profile(Profile.standard().grams(), 16 + random.nextInt(50), 8 + random.nextInt(24));
        Archive archive = Archive.numbered(Queries.archive(random, 130));
        try (TestIndex index = new TestIndex(profile, archive.values())) {
            for (String kind : MixedQueries.KINDS) {
                double[] window =
                        Queries.cut(random, archive.values().get("m"), 2 + random.nextInt(7), profile.chunkLength());
                duel(index, archive, MixedQueries.of(random, kind, window, profile.maxPatternLength()));
            }
        }
    }

    /** Long enough for several stretches of chunks, whose edges the windows cross. */
    @Property(tries = 2, seed = "2")
    void windowsAcrossStretches(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Archive archive = Archive.numbered(Map.of("m", Shape.CENTS.make(random, 34_000)));
        try (TestIndex index = new TestIndex(new Profile(Profile.standard().grams(), 500, 4), archive.values())) {
            ObjectNode query = Queries.json("{'mode': 'correlation', 'limit': 9}")
                    .set(
                            "pattern",
                            Queries.JSON.valueToTree(
                                    Arrays.copyOfRange(archive.values().get("m"), 32_497, 32_504)));
            duel(index, archive, query.put("endsWithin", random.nextBoolean() ? 34_000 : 2_300));
        }
    }

    static void duel(TestIndex index, Archive archive, ObjectNode query) throws IOException {
        ResultsOracle oracle = new ResultsOracle(archive, query);
        List<ResultsOracle.Row> expected = oracle.hits();
        for (Strategy strategy : Strategy.values()) {
            for (Kernels kernels : TestIndex.KERNELS) {
                SearchResult result = index.search(
                        query, strategy, kernels, strategy == Strategy.AUTO ? 4 : SearchExecutor.MAX_MATCHES);
                assertEquals(
                        expected,
                        result.hits().stream().map(ResultsOracle.Row::of).toList(),
                        () -> query + " by " + result.plan());
                assertEquals(oracle.total(), result.total(), query::toString);
            }
        }
    }

    @Test
    void freeTiesBetweenLargeGroups() throws IOException {
        double[] values = new Random(1).doubles(500).toArray();
        Arrays.setAll(values, i -> values[i] + i / 70 % 2);
        Archive archive = Archive.numbered(Map.of("m", values));
        try (TestIndex index = new TestIndex(Profile.standard(), archive.values())) {
            ObjectNode step = Queries.json("{'mode': 'exact', 'ties': 'any'}")
                    .set(
                            "pattern",
                            Queries.JSON.valueToTree(
                                    IntStream.range(0, 120).map(i -> i / 60).toArray()));
            assertEquals(3, index.search(step, Strategy.AUTO).total());
            duel(index, archive, step);
        }
    }
}
