package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.Profile;
import org.shapeseek.json.Requests;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Series;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.HardSeries;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** The bounds and estimates of {@code correlation} against its plain verifier, to the bit, on chunks of the standard size. */
class CorrelationDuelTest {
    private record Window(long start, long length, double distance) {}

    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void withoutAWarp(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = HardSeries.make(random, 9_000);
        try (TestIndex index = new TestIndex(Profile.standard(), Map.of("m", values))) {
            for (int longest : List.of(12, 100, 700)) {
                duel(random, index, values, query(random, values, random.nextInt(2, longest)));
            }
        }
    }

    @Property(tries = 8, seed = "2", shrinking = ShrinkingMode.OFF)
    void withAWarp(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = HardSeries.make(random, 5_000);
        try (TestIndex index = new TestIndex(Profile.standard(), Map.of("m", values))) {
            duel(
                    random,
                    index,
                    values,
                    query(random, values, random.nextInt(2, 20)).put("warp", random.nextInt(1, 20)));
            duel(
                    random,
                    index,
                    values,
                    query(random, values, random.nextInt(20, 300)).put("warp", random.nextInt(1, 4)));
        }
    }

    @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
    void atSeveralLengths(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = HardSeries.make(random, 5_000);
        try (TestIndex index = new TestIndex(Profile.standard(), Map.of("m", values))) {
            ObjectNode query = query(random, values, 7);
            query.putArray("duration").add(random.nextInt(5, 40)).add(random.nextInt(40, 300));
            duel(random, index, values, query);
        }
    }

    /** Format 1 has no stored means. */
    @Test
    void anIndexWithoutMeansGivesTheSameHits(@TempDir Path old, @TempDir Path current) throws IOException {
        try (Directory directory = FSDirectory.open(old);
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(null))) {
            writer.setLiveCommitData(
                    new CommitData(1, Profile.standard()).toMap().entrySet());
        }
        double[] values = Shape.CENTS.make(new Random(5), 20_000);
        try (Engine without = Engine.open(old);
                Engine with = Engine.openOrCreate(current)) {
            without.add(Series.of("m", values));
            with.add(Series.of("m", values));
            assertTrue(with.stats().bytes() > without.stats().bytes() + values.length / 2);
            for (int length : List.of(50, 128, 900)) {
                Query query = Queries.query(query(new Random(length), values, length));
                assertEquals(without.search(query).hits(), with.search(query).hits());
            }
        }
    }

    /** These go by transforms, and have thousands of neighbours that are nearly as good. */
    @Property(tries = 2, seed = "4", shrinking = ShrinkingMode.OFF)
    void longWindowsAcrossStretches(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = random.nextBoolean() ? Shape.CENTS.make(random, 40_000) : HardSeries.make(random, 40_000);
        try (TestIndex index = new TestIndex(Profile.standard(), Map.of("m", values))) {
            duel(random, index, values, query(random, values, random.nextInt(513, 2_000)));
        }
    }

    private static ObjectNode query(Random random, double[] values, int length) {
        return Queries.json("{'mode': 'correlation'}")
                .set("pattern", Queries.JSON.valueToTree(HardSeries.pattern(random, values, length)));
    }

    /** The best few under each kind of spacing, and all that are at least as similar as some window is. */
    private static void duel(Random random, TestIndex index, double[] values, ObjectNode query) throws IOException {
        SearchSpec spec = Requests.search(query);
        List<Window> all = verifyAll(spec, values);
        int limit = random.nextInt(1, 13);
        int spacing = random.nextInt(2, 2 * spec.longest());
        assertHits(spaced(all, 0, limit), index, query.deepCopy().put("limit", limit));
        assertHits(
                spaced(all, spacing, limit),
                index,
                query.deepCopy().put("limit", limit).put("spacing", spacing));
        double ceiling = all.get(random.nextInt(200)).distance();
        assertHits(
                spaced(
                        all.stream()
                                .takeWhile(window -> window.distance() <= ceiling)
                                .toList(),
                        1,
                        300),
                index,
                query.deepCopy()
                        .put("limit", 300)
                        .put("spacing", 1)
                        .put("minSimilarity", spec.similarity().of(ceiling, 0)));
    }

    private static List<Window> verifyAll(SearchSpec spec, double[] values) {
        List<Window> all = new ArrayList<>();
        for (Matcher matcher : spec.matchers(Matcher.MAX_LENGTH)) {
            Verifier verifier = matcher.verifier();
            for (int start = 0; start + matcher.length() <= values.length; start++) {
                all.add(new Window(
                        start, matcher.length(), verifier.distance(values, start, Double.POSITIVE_INFINITY)));
            }
        }
        all.sort(Comparator.comparingDouble(Window::distance)
                .thenComparingLong(Window::start)
                .thenComparingLong(Window::length));
        return all;
    }

    /** With a spacing of 0, the windows must not overlap. */
    private static List<Window> spaced(List<Window> sorted, int spacing, int limit) {
        List<Window> kept = new ArrayList<>();
        for (int i = 0; i < sorted.size() && kept.size() < limit; i++) {
            Window next = sorted.get(i);
            if (kept.stream()
                    .allMatch(other -> spacing > 0
                            ? Math.abs(other.start() - next.start()) >= spacing
                            : other.start() >= next.start() + next.length()
                                    || next.start() >= other.start() + other.length())) {
                kept.add(next);
            }
        }
        return kept;
    }

    private static void assertHits(List<Window> expected, TestIndex index, ObjectNode query) throws IOException {
        for (Kernels kernels : TestIndex.KERNELS) {
            List<Window> found = index.search(query, Strategy.AUTO, kernels, SearchExecutor.MAX_MATCHES).hits().stream()
                    .map(hit -> new Window(hit.start(), hit.length(), hit.distance()))
                    .toList();
            assertIterableEquals(
                    expected,
                    found,
                    () -> kernels.name() + " kernels, " + query.deepCopy().without("pattern"));
        }
    }
}
