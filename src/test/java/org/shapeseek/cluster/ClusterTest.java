package org.shapeseek.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.DiscoveryCases;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.Profile;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoveryQuery;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Tiebreak;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;
import org.shapeseek.testing.Shape;
import org.shapeseek.text.Glob;
import org.shapeseek.view.View;

/** The client and the shards' code together, with a stand-in for OpenSearch between them. */
class ClusterTest {
    @TempDir
    Path folder;

    private StandInCluster nodes;
    private Engine index;
    private Engine other;

    @BeforeEach
    void start() throws IOException {
        nodes = new StandInCluster(8);
        index = ClusterBackend.open(nodes.cluster(), true, null);
        other = ClusterBackend.open(nodes.cluster(), false, null);
    }

    @AfterEach
    void stop() throws IOException {
        index.close();
        other.close();
        IOUtils.close(nodes);
    }

    private List<Double> stored() {
        return index.points("a", 0, 999).values();
    }

    @Test
    void aBatchThatIsOvertakenInOneSeriesAddsNothingTwice() {
        index.appendAll(List.of(Series.of("a", 1), Series.of("b", 1)));
        nodes.beforeSwap.set(() -> other.append(Series.of("b", 2)));
        assertEquals(
                3,
                index.appendAll(List.of(Series.of("a", 3), Series.of("b", 3), Series.of("c", 3)))
                        .size());
        assertEquals(List.of(1.0, 3.0), stored());
        assertEquals(List.of(1.0, 2.0, 3.0), index.points("b", 0, 9).values());
        index.limitSeries(3);
        assertThrows(ShapeseekException.class, () -> index.appendAll(List.of(Series.of("a", 4), Series.of("d", 4))));
        assertEquals(List.of(1.0, 3.0), stored());
    }

    private void addWalks(Engine target, int points) {
        for (int i = 0; i < 24; i++) {
            target.add(Series.of("s" + i, Shape.NOISE.make(new Random(i), points)));
        }
    }

    @Test
    void anomaliesAndMotifsKeepTheContract() {
        DiscoveryCases.run(index, folder.resolve("local"));
    }

    @Test
    void anomaliesAndMotifsSayWhenTheClientDidTheWork() {
        addWalks(index, 40);
        DiscoveryQuery.Builder query = DiscoveryQuery.builder().duration(4);
        // A client with no memory to search in still gets the shards' answer.
        AnomalyResult own = index.anomalies(
                DiscoverySpec.of(DiscoverySpec.Kind.ANOMALIES, query.build()), Cancellation.NONE, () -> 0, _ -> {});
        assertEquals(5, own.anomalies().size());
        assertEquals(List.of(), own.notes());
        List<String> notes = index.motifs(
                        DiscoverySpec.of(DiscoverySpec.Kind.MOTIFS, query.build()), Cancellation.NONE, _ -> {})
                .notes();
        assertTrue(notes.getLast().contains("the client read their points"));
        assertEquals(
                notes,
                index.anomalies(
                                DiscoverySpec.of(
                                        DiscoverySpec.Kind.ANOMALIES,
                                        query.againstSeries("s1*").build()),
                                Cancellation.NONE,
                                _ -> {})
                        .notes());
    }

    @Test
    void whatTheFirstReleaseStoredIsReadAndTakesWrites() throws IOException {
        try (StandInCluster empty = new StandInCluster(3)) {
            ReleasedIndex.assertReadsAndTakesWrites(empty.cluster(), folder);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAppendWhoseReplyIsLostIsMadeOnce(boolean exists) {
        if (exists) {
            index.add(Series.of("a", 1));
        }
        nodes.loseSwapReply.set(() -> other.append(Series.of("a", 3)));
        index.append(Series.of("a", 2));
        assertEquals(exists ? List.of(1.0, 2.0, 3.0) : List.of(2.0, 3.0), stored());
    }

    @Test
    void aReplacementOrDeleteWhoseReplyIsLostDoesNotUndoALaterWrite() {
        index.add(Series.of("a", 1));
        nodes.loseSwapReply.set(() -> other.append(Series.of("a", 3)));
        index.add(Series.of("a", 2));
        assertEquals(List.of(2.0, 3.0), stored());
        nodes.loseSwapReply.set(() -> other.add(Series.of("a", 4)));
        index.delete("a");
        assertEquals(List.of(4.0), stored());
    }

    @Test
    void aChangeThatAnotherWriterOvertakesIsMadeAfterIt() {
        index.add(Series.of("a", 1));
        nodes.beforeSwap.set(() -> other.append(Series.of("a", 2)));
        index.append(Series.of("a", 3));
        assertEquals(List.of(1.0, 2.0, 3.0), stored());
        nodes.beforeSwap.set(() -> other.delete("a"));
        index.append(Series.of("a", 4));
        assertEquals(List.of(4.0), stored());
        nodes.beforeSwap.set(() -> other.append(Series.of("a", 5)));
        index.delete("a");
        assertEquals(0, index.stats().size().series());
    }

    @Test
    void aDeleteOfSeveralNamesTriesAgainOnlyThoseThatWereOvertaken() {
        List.of("a", "b", "c").forEach(name -> index.add(Series.of(name, 1)));
        nodes.beforeSwap.set(() -> {
            other.append(Series.of("b", 2));
            nodes.loseSwapReply.set(() -> other.add(Series.of("a", 7)));
        });
        index.delete("a", "b", "c");
        assertEquals(List.of(7.0), stored());
        assertEquals(1, index.stats().size().series());
    }

    @Test
    void aReadStopsWaitingForANodeWhenItIsCancelled() {
        index.add(Series.of("a", 1, 2));
        List<Consumer<Cancellation>> reads = List.of(
                cancellation -> index.series(Glob.ALL, null, 9, cancellation),
                cancellation -> index.points("a", 0, 9, View.STORED, cancellation),
                cancellation -> index.overview("a", 0, 9, 1, View.STORED, cancellation),
                index::stats);
        for (Consumer<Cancellation> read : reads) {
            CompletableFuture<Boolean> asked = new CompletableFuture<>();
            CompletableFuture<Boolean> givenUp = new CompletableFuture<Boolean>().orTimeout(5, TimeUnit.SECONDS);
            nodes.afterSearch.set(() -> {
                asked.complete(true);
                givenUp.exceptionally(_ -> false).join();
            });
            assertThrows(
                    CancellationException.class,
                    () -> read.accept(() -> {
                        if (asked.isDone()) {
                            throw new CancellationException();
                        }
                    }));
            assertTrue(givenUp.complete(true), "the read waited for the node");
        }
        assertEquals(Map.of(), nodes.pointsInTime);
    }

    @Test
    void anAppendWhoseFateIsForgottenSaysSoAndIsNotRepeated() {
        nodes.loseSwapReply.set(() -> IntStream.range(0, 64).forEach(_ -> other.append(Series.of("a", 2))));
        String message = assertThrows(ShapeseekException.class, () -> index.append(Series.of("a", 1)))
                .getMessage();
        assertTrue(message.contains("not known whether this change was made"), message);
        assertEquals(65, stored().size());
    }

    @Test
    void aLargeSearchMovesOnlyTheWinnersValuesAndFewAtATime() {
        addWalks(index, 2000);
        nodes.searches.clear();
        Query query = Query.builder().contour("?511").limit(1000).horizon(500).build();
        assertEquals(1000, index.search(query).hits().size());
        long winners = 1000 * (512 + 500) * Double.BYTES;
        var bytes = nodes.searches.stream()
                .mapToLong(StandInCluster.Searched::bytes)
                .summaryStatistics();
        assertTrue(bytes.getSum() < 1.3 * winners && bytes.getMax() < 3_000_000, bytes.toString());
        assertEquals(Map.of(), nodes.pointsInTime);
    }

    @Test
    void aLargeSearchReadsTheValuesThatItRanked() {
        index.add(Series.of("a", 1, 2, 3));
        nodes.afterSearch.set(() -> other.add(Series.of("a", 9, 8, 7)));
        assertEquals(
                List.of(List.of(1.0, 2.0), List.of(2.0, 3.0)),
                index.search(Query.builder().contour("U").limit(10_000).build()).hits().stream()
                        .map(Hit::values)
                        .toList());
        assertEquals(List.of(9.0, 8.0, 7.0), stored());
    }

    @Test
    void searchesOfEverySizeGiveTheAnswersOfALocalIndex() {
        try (Engine local = Engine.openOrCreate(folder)) {
            Random random = Seeds.random(1);
            Map<String, double[]> archive = Map.of(
                    "a", Shape.any(random).make(random, 4500),
                    "\uFFEE", Shape.any(random).make(random, 300),
                    "\uD83D\uDE00", Shape.any(random).make(random, 300));
            archive.forEach((name, values) -> List.of(local, index).forEach(to -> to.add(Series.of(name, values))));
            for (int round = 0; round < 4 * Queries.KINDS.size(); round++) {
                double[] window = Queries.cut(random, archive.get("a"), 3 + random.nextInt(4), 4096);
                ObjectNode body = Queries.rule(random, Queries.KINDS.get(round % Queries.KINDS.size()), window)
                        .put("limit", Queries.pick(random, List.of(5, 3000)))
                        .put("horizon", Queries.pick(random, List.of(1, 600)));
                SearchResult expected = local.search(Queries.query(body));
                SearchResult actual = index.search(Queries.query(body));
                assertEquals(
                        Arrays.asList(expected.hits(), expected.total(), expected.outcome()),
                        Arrays.asList(actual.hits(), actual.total(), actual.outcome()),
                        body.toString());
            }
        }
    }

    @Test
    void aRoundOfAllHitsDoesNotGrowWithTheShards() {
        addWalks(index, 800);
        List<String> places = new ArrayList<>();
        index.searchAll(Query.builder().contour("?511").build(), hit -> places.add(hit.series() + " " + hit.start()));
        assertEquals(24 * (800 - 511), places.stream().distinct().count());
        assertEquals(24 * (800 - 511), places.size());
        assertTrue(nodes.searches.stream().allMatch(search -> search.bytes() <= 2_000_000 * Double.BYTES));
    }

    @Test
    void aLongListOfSeriesComesInPages() throws IOException {
        try (StandInCluster two = new StandInCluster(2);
                Engine many = ClusterBackend.open(two.cluster(), true, null);
                RestClient rest = new RestClient(two.cluster())) {
            List<String> names =
                    IntStream.range(10_000, 12_300).mapToObj(String::valueOf).toList();
            Profile profile = Profile.standard();
            ClusterSeriesWriter changes = new ClusterSeriesWriter(rest, "i", Routing.NAME, profile);
            for (String name : names) {
                changes.replace(SeriesSource.of(Series.of(name, 1)), _ -> {});
            }
            changes.publish();
            for (int limit : List.of(0, 1000, 2200, 10_000)) {
                assertEquals(
                        names.subList(0, Math.min(limit, names.size())),
                        many.series("*", null, limit).series().stream()
                                .map(SeriesInfo::name)
                                .toList());
            }
        }
    }

    @Test
    void aSearchMayRunOnAllOfANodesShardsAtOnce() {
        index.search(Query.builder().contour("U").build());
        assertTrue(nodes.searches.getLast().url().contains("max_concurrent_shard_requests=256"));
    }

    @Test
    void allHitsOfTurnsDoNotReadTheirSeriesForEveryPage() {
        Series zigzag = Series.of(
                "a",
                IntStream.range(0, 150_000)
                        .mapToDouble(i -> i % 2 + i % 7 / 10.0)
                        .toArray());
        Query query = Query.builder()
                .contour("UD")
                .swing(0)
                .horizon(100)
                .spacing(3)
                .tiebreak(Tiebreak.HEIGHT)
                .build();
        index.add(zigzag);
        List<Integer> expected = new ArrayList<>();
        try (Engine local = Engine.openOrCreate(folder)) {
            local.add(zigzag);
            local.searchAll(query, hit -> expected.add(hit.hashCode()));
        }
        nodes.searches.clear();
        List<Integer> found = new ArrayList<>();
        index.searchAll(query, hit -> found.add(hit.hashCode()));
        assertEquals(expected, found);
        assertTrue(found.size() > 20_000);
        assertTrue(nodes.searches.stream()
                        .filter(search -> search.call().equals("hits"))
                        .count()
                <= 3);
    }
}
