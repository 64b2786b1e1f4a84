package org.shapeseek.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeseek.cli.CommandResult;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.EngineContract;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Eventually;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.Shared;

/** The engine's contract and more, on real nodes. {@code tools/test -Dcluster} runs it. */
@EnabledIfSystemProperty(named = "cluster", matches = ".*")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT extends EngineContract {
    private static LocalCluster nodes;

    @BeforeAll
    static void start() throws IOException {
        nodes = new LocalCluster();
    }

    @AfterAll
    static void stop() {
        nodes.close();
    }

    @Override
    protected Engine open(Path profile) {
        return ClusterBackend.open(nodes.newIndex(), true, Profile.load(profile.toString()));
    }

    @Override
    protected int rounds() {
        return Integer.getInteger("cluster", 3);
    }

    @Test
    void thePluginsZipHasItsDescriptorAndNothingThatOpenSearchBrings() throws IOException {
        try (ZipFile zip = new ZipFile("tools/opensearch/target/shapeseek-opensearch.zip")) {
            assertEquals(
                    Set.of("plugin-descriptor.properties", "shapeseek-opensearch", "shapeseek", "fastutil-core"),
                    zip.stream()
                            .map(entry -> entry.getName().replaceFirst("-[\\d.]+jar", ""))
                            .collect(Collectors.toSet()));
            Properties descriptor = new Properties();
            descriptor.load(zip.getInputStream(zip.getEntry("plugin-descriptor.properties")));
            assertEquals(
                    "{ opensearch: \"~"
                            + nodes.ask("GET", "/").at("/version/number").asText() + "\" }",
                    descriptor.get("dependencies"));
            assertEquals(System.getProperty("shapeseek.version"), descriptor.get("version"));
        }
        assertEquals(
                org.apache.lucene.util.Version.LATEST.toString(),
                nodes.ask("GET", "/").at("/version/lucene_version").asText());
    }

    /** On the real stocks where they are beside the checkout, and else on the demo's data. */
    @Test
    void aCopyGivesTheSameAnswersAsItsOriginal() {
        Path data = Shared.find("data/archive/stocks.zip").orElse(Path.of("src/main/resources/org/shapeseek/cli/demo"));
        Path local = folder.resolve("local");
        CommandResult.on(local, "index", data).ok();
        Cluster cluster = nodes.newIndex();
        List<String> there = List.of("--cluster", nodes.urls, "--cluster-index", cluster.index());
        CommandResult.on(local, Stream.concat(Stream.of("copy"), there.stream()).toArray())
                .ok();
        assertEquals(
                CommandResult.on(local, "series").ok(),
                CommandResult.of(
                                "",
                                Stream.concat(Stream.of("series"), there.stream())
                                        .toList())
                        .ok());
        Random random = Seeds.random(1);
        try (Engine original = Engine.open(local);
                Engine copy = ClusterBackend.open(cluster, false, null)) {
            List<SeriesInfo> all = original.series("*", null, 9999).series().stream()
                    .filter(info -> info.points() > 99)
                    .toList();
            for (int round = 0; round < rounds() * Queries.KINDS.size(); round++) {
                double[] window = original
                        .points(Queries.pick(random, all).name(), random.nextInt(70), 6 + random.nextInt(10))
                        .values()
                        .stream()
                        .mapToDouble(value -> value)
                        .toArray();
                ObjectNode query = Queries.rule(random, Queries.KINDS.get(round % Queries.KINDS.size()), window)
                        .put("spacing", 1 + random.nextInt(30));
                SearchResult expected = original.search(Queries.query(query));
                SearchResult actual = copy.search(Queries.query(query));
                assertEquals(
                        Arrays.asList(expected.hits(), expected.total()),
                        Arrays.asList(actual.hits(), actual.total()),
                        query.toString());
            }
            Query many = Query.builder().contour("UUUDD").build();
            List<Hit> hits = new ArrayList<>();
            original.searchAll(many, hits::add);
            Iterator<Hit> expected = hits.iterator();
            assertEquals(hits.size(), copy.searchAll(many, hit -> hit.equals(expected.next())));
        }
    }

    @Test
    void channelsRoutedByFolderDuelTheOracle() {
        for (int seed = 0; seed < rounds(); seed++) {
            try (Engine index = ClusterBackend.open(nodes.newIndex().routedBy(Routing.FOLDER), true, null)) {
                duelChannels(index, seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void channelsInManyFoldersGiveTheAnswersOfALocalIndex(Routing routing) throws IOException {
        try (Engine local = FolderChannels.create(folder, 12, 160_000);
                Engine index = ClusterBackend.open(nodes.newIndex().routedBy(routing), true, null)) {

            index.copy(local, ProgressListener.NONE);
            for (int i = 0; i < 4; i++) {
                Series more = Series.of("f" + i + "/x", 1, 2, 3);
                assertEquals(local.append(more).series(), index.append(more).series());
            }
            local.delete("f5/y");
            index.delete("f5/y");
            FolderChannels.assertSameAnswers(local, index, "y", routing == Routing.NAME);
            FolderChannels.assertSameAnswers(local, index, "../f3/y", true);
        }
    }

    @Test
    void aChangeThatDiesHalfwayIsNeverSeen() throws IOException {
        Cluster cluster = nodes.newIndex();
        try (Engine index = ClusterBackend.open(cluster, true, null);
                RestClient rest = new RestClient(cluster)) {
            index.add(Series.of("a", 1, 2, 3));
            new ClusterSeriesWriter(rest, cluster.index(), Routing.NAME, Profile.standard())
                    .replace(SeriesSource.of(Series.of("a", Shape.NOISE.make(new Random(1), 600_000))), _ -> {});
            nodes.ask("POST", "/" + cluster.index() + "/_refresh");
            assertTrue(
                    nodes.ask("GET", "/" + cluster.index() + "/_count")
                                    .get("count")
                                    .asInt()
                            > 10,
                    "some chunks were written");
            assertEquals(2, index.search(Query.builder().contour("?").build()).total());
            assertEquals(4, index.append(Series.of("a", 4)).series().points());
        }
    }

    @Test
    void racingClientsLoseNoAppend() throws IOException {
        Cluster cluster = nodes.newIndex();
        ParallelLoop.run(2, () -> {
            try (Engine index = ClusterBackend.open(cluster, true, null)) {
                IntStream.range(0, 6).forEach(_ -> index.append(Series.of("a", 1)));
            }
            return false;
        });
        try (Engine index = ClusterBackend.open(cluster, false, null)) {
            assertEquals(12, index.stats().size().points());
        }
    }

    @Test
    void aTimeOutStopsTheShards() throws Exception {
        try (Engine index = ClusterBackend.open(nodes.newIndex(), true, null)) {
            index.add(Series.of(
                    "a", new Random(2).ints(400_000, 0, 300).asDoubleStream().toArray()));
            Query endless = Query.builder()
                    .pattern(new Random(1).ints(400, 0, 50).asDoubleStream().toArray())
                    .mode(Mode.PARAMETERIZED)
                    .gamma(1e6)
                    .timeoutMs(500)
                    .build();
            assertEquals(
                    ShapeseekException.Code.TIMEOUT,
                    assertThrows(ShapeseekException.class, () -> index.search(endless))
                            .code());
            Eventually.holds(() ->
                    nodes.ask("GET", "/_tasks?actions=*search*").path("nodes").isEmpty());
        }
    }

    @Test
    void whatTheFirstReleaseStoredIsReadAndTakesWrites() throws IOException {
        ReleasedIndex.assertReadsAndTakesWrites(nodes.newIndex(), folder.resolve("local"));
    }

    /** An index of 24 shards, with some 20,000 points on each. */
    private static Engine wide() {
        Cluster place = nodes.newIndex();
        Engine index = ClusterBackend.open(new Cluster(place.nodes(), place.index(), 24, 0, null, null), true, null);
        for (int i = 0; i < 72; i++) {
            index.add(Series.of(
                    "s" + i, new Random(i).ints(7000, 0, 300).asDoubleStream().toArray()));
        }
        return index;
    }

    @Test
    void manyShardsRunAtOnceAndTheLargestSearchFitsInANode() throws Exception {
        try (Engine index = wide()) {
            SearchResult largest = index.search(Query.builder()
                    .contour("?511")
                    .limit(10_000)
                    .horizon(500)
                    .spacing(1)
                    .build());
            assertEquals(72 * (7000 - 511), largest.total());
            assertEquals(10_000, largest.hits().size());

            Query slow = Query.builder()
                    .pattern(new Random(1).ints(400, 0, 50).asDoubleStream().toArray())
                    .mode(Mode.PARAMETERIZED)
                    .gamma(1e6)
                    .timeoutMs(3000)
                    .build();
            CompletableFuture<?> search =
                    CompletableFuture.runAsync(() -> assertThrows(ShapeseekException.class, () -> index.search(slow)));
            int most = 0;
            while (!search.isDone()) {
                most = Math.max(
                        most,
                        nodes.ask("GET", "/_tasks?actions=*phase/query*&group_by=none")
                                .path("tasks")
                                .size());
            }
            search.get();
            assertTrue(most > 3 * 5, most + " shards at once on 3 nodes");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "search.max_open_pit_context, 0, raise the cluster's search.max_open_pit_context",
        "indices.breaker.request.limit, 2mb, lower limit or horizon"
    })
    void aNodeAtOneOfItsLimitsIsBusyAndSaysWhich(String setting, String value, String advice) throws IOException {
        Query large = Query.builder().contour("?").limit(10_000).build();
        try (Engine index = ClusterBackend.open(nodes.newIndex(), true, null)) {
            index.add(Series.of("a", 1, 2, 3));
            nodes.set(setting, value);
            try {
                ShapeseekException refusal = assertThrows(ShapeseekException.class, () -> index.search(large));
                assertEquals(ShapeseekException.Code.BUSY, refusal.code(), refusal.getMessage());
                assertTrue(refusal.getMessage().contains(advice), refusal.getMessage());
                assertEquals(
                        2, index.search(Query.builder().contour("?").build()).total());
            } finally {
                nodes.set(setting, null);
            }
            assertEquals(2, index.search(large).total());
        }
    }

    /** Each series counts up, so a right answer has every acknowledged step and nothing else. */
    @Test
    @org.junit.jupiter.api.Order(Integer.MAX_VALUE)
    void aKilledNodeLosesNothingAndAMissingShardIsAnError() throws Exception {
        nodes.ask("DELETE", "/test*");
        Cluster cluster = nodes.newIndex();
        Cluster bare = new Cluster(cluster.nodes(), "bare", 3, 0, null, null);
        try (Engine index = ClusterBackend.open(cluster, true, null);
                Engine unreplicated = ClusterBackend.open(bare, true, null)) {
            nodes.ask("GET", "/_cluster/health?wait_for_status=green");
            AtomicIntegerArray acknowledged = new AtomicIntegerArray(4);
            AtomicInteger roles = new AtomicInteger();
            AtomicInteger writes = new AtomicInteger();
            ParallelLoop.run(6, () -> {
                for (int role = roles.getAndIncrement(); writes.get() < 80; ) {
                    try {
                        if (role < acknowledged.length()) {
                            int next = acknowledged.get(role);
                            index.append(Series.of("s" + role, next).withTimes(List.of(Time.of(next))));
                            acknowledged.incrementAndGet(role);
                            if (writes.incrementAndGet() == 30) {
                                nodes.kill(0);
                            }
                        } else {
                            int least = writes.get() - acknowledged.length();
                            SearchResult result =
                                    index.search(Query.builder().contour("U").build());
                            assertTrue(
                                    result.total() >= least
                                            && result.total() == result.plan().windows(),
                                    result.toString());
                        }
                    } catch (ShapeseekException e) {
                        assertEquals(ShapeseekException.Code.STORAGE, e.code(), e.getMessage());
                    }
                }
                return false;
            });
            for (int role = 0; role < acknowledged.length(); role++) {
                assertEquals(
                        IntStream.range(0, acknowledged.get(role))
                                .mapToObj(i -> (double) i)
                                .toList(),
                        index.points("s" + role, 0, acknowledged.get(role)).values());
            }
            assertEquals(
                    ShapeseekException.Code.STORAGE,
                    assertThrows(
                                    ShapeseekException.class,
                                    () -> unreplicated.search(
                                            Query.builder().contour("U").build()))
                            .code());
        }
    }
}
