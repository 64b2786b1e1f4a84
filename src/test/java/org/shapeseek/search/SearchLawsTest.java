package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.index.format.Profile;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;

/** Laws between searches. They need no oracle, so they also catch a mistake that the oracle shares. */
class SearchLawsTest {
    private static final Profile SMALL_CHUNKS = new Profile(Profile.standard().grams(), 32, 12);

    @Property(tries = 20, seed = "1")
    void aWiderBoundGivesASuperset(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, double[]> archive = Queries.archive(random, 200);
        try (TestIndex index = new TestIndex(SMALL_CHUNKS, archive)) {
            for (String kind : List.of("delta-gamma", "almost", "parameterized", "value")) {
                ObjectNode narrow = Queries.rule(random, kind, window(random, archive));
                Set<String> found = places(hits(index, narrow, random));
                for (String bound : List.of("delta", "gamma", "tolerance")) {
                    if (narrow.has(bound)) {
                        ObjectNode wide = narrow.deepCopy()
                                .put(bound, 2 * narrow.get(bound).asDouble() + random.nextInt(2));
                        assertTrue(
                                places(hits(index, wide, random)).containsAll(found), () -> narrow + " within " + wide);
                    }
                }
            }
        }
    }

    @Property(tries = 20, seed = "2")
    void boundsOfZeroGiveTheExactMatches(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, double[]> archive = Queries.archive(random, 200);
        try (TestIndex index = new TestIndex(SMALL_CHUNKS, archive)) {
            for (String ties : List.of("equal", "position")) {
                ObjectNode exact =
                        Queries.JSON.createObjectNode().put("mode", "exact").put("ties", ties);
                exact.set("pattern", Queries.JSON.valueToTree(window(random, archive)));
                List<Oracle.Found> expected = hits(index, exact, random);
                assertFalse(expected.isEmpty(), "the pattern was cut from the data");
                for (String bound : List.of("delta", "gamma")) {
                    ObjectNode bounded =
                            exact.deepCopy().put("mode", "delta-gamma").put(bound, 0);
                    assertEquals(expected, hits(index, bounded, random), bounded::toString);
                }
            }
        }
    }

    @Property(tries = 20, seed = "3")
    void aRisingTransformChangesNothing(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, double[]> archive = Queries.archive(random, 200);
        Map<String, double[]> transformed = new LinkedHashMap<>();
        archive.forEach((name, values) -> transformed.put(name, risingTransform(random, values)));
        try (TestIndex index = new TestIndex(SMALL_CHUNKS, archive);
                TestIndex other = new TestIndex(SMALL_CHUNKS, transformed)) {
            for (String kind : List.of("exact", "contour", "delta-gamma", "nearest")) {
                ObjectNode query = Queries.rule(random, kind, window(random, archive));
                List<Oracle.Found> expected = hits(index, query, random);
                assertEquals(expected, hits(other, query, random), query::toString);
                if (query.has("pattern")) {
                    double[] pattern = Queries.JSON.treeToValue(query.get("pattern"), double[].class);
                    query.set("pattern", Queries.JSON.valueToTree(risingTransform(random, pattern)));
                    assertEquals(expected, hits(index, query, random), query::toString);
                }
            }
        }
    }

    /** Values in the same order, with random gaps between them. */
    private static double[] risingTransform(Random random, double[] values) {
        double[] distinct = Arrays.stream(values)
                .map(value -> value + 0.0)
                .distinct()
                .sorted()
                .toArray();
        double[] images = random.doubles(distinct.length, 0.01, 100).toArray();
        Arrays.parallelPrefix(images, Double::sum);
        return Arrays.stream(values)
                .map(value -> images[Arrays.binarySearch(distinct, value + 0.0)] - 500)
                .toArray();
    }

    private static double[] window(Random random, Map<String, double[]> archive) {
        return Queries.cut(random, archive.get("m"), 2 + random.nextInt(9), SMALL_CHUNKS.chunkLength());
    }

    /** Every match, by a random strategy. */
    private static List<Oracle.Found> hits(TestIndex index, ObjectNode query, Random random) throws IOException {
        ObjectNode all = query.deepCopy().put("limit", Query.MAX_LIMIT).put("spacing", 1);
        return Oracle.Answer.of(index.search(all, Queries.pick(random, List.of(Strategy.values()))))
                .hits();
    }

    private static Set<String> places(List<Oracle.Found> hits) {
        return hits.stream().map(hit -> hit.series() + "@" + hit.start()).collect(Collectors.toSet());
    }
}
