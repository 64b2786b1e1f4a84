package org.shapeseek.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.SecondarySortKey;
import org.shapeseek.index.format.Chunker;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.Overview;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Plan;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.Strategy;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.ShardResult;
import org.shapeseek.search.execute.Omissions;
import org.shapeseek.search.outcome.OutcomeSample;
import org.shapeseek.search.outcome.OutcomeSamples;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.Time;
import org.shapeseek.shard.Questions.About;
import org.shapeseek.shard.Questions.Buckets;
import org.shapeseek.shard.Questions.Range;
import org.shapeseek.text.Glob;
import org.shapeseek.view.StepSample;

class WireTest {
    private static final Time DAY = Time.parse("2024-02-29");
    private static final SeriesSummary SUMMARY =
            new SeriesSummary(new SeriesInfo("Zürich/😀", 7, Time.of(-1.5), Time.of(9), Map.of("unit", "€")), 10);

    static Stream<Arguments> values() {
        Hit bare = new Hit("a", 1, DAY, DAY, 0, List.of(1.0, 2.0), null, null);
        Hit full = new Hit(
                "😀",
                1L << 40,
                Time.of(1),
                Time.of(2),
                0.1,
                List.of(Double.MIN_VALUE, -1e300),
                new TreeMap<>(Map.of(1.5, -3L, 2.5, 4L)),
                List.of(),
                7,
                0.5,
                List.of(3L, 9L),
                new Hit.Confirmation(11, DAY),
                2.5);
        ShardResult result = new ShardResult(
                List.of(new Match(
                        0.5,
                        new SecondarySortKey(1, 2, 3, 4),
                        "a",
                        1,
                        2,
                        0.25,
                        Match.NO_DOC,
                        5,
                        List.of(1L, 2L),
                        true,
                        false,
                        null)),
                List.of(bare, full),
                3,
                new Plan(Strategy.SWEEP, 4, 5, 6, 7, "scalar"),
                new Omissions(true, 9));
        OutcomeSample sample = new OutcomeSample(8, List.of(new OutcomeSample.Change(1, 2, 3, 4)));
        return Stream.of(
                Arguments.of(
                        OutcomeWires.SAMPLES,
                        new OutcomeSamples(sample, OutcomeSample.NONE, OutcomeSample.NONE, sample)),
                Arguments.of(Wire.HIT_LIST, new Call.HitList(List.of(full), Omissions.NONE)),
                Arguments.of(Wire.SUMMARY, SUMMARY),
                Arguments.of(Wire.PROFILE, TestShard.SMALL),
                Arguments.of(Wire.RESULT, result),
                Arguments.of(Wire.SIZE, new IndexView.Size(1, 2, 3)),
                Arguments.of(Wire.COVERAGE, new Call.Coverage(true, false)),
                Arguments.of(Wire.OVERVIEW, new Overview("a", LongList.of(3), List.of(DAY), DoubleList.of(4))),
                Arguments.of(About.wire(Buckets.WIRE), new About<>("a", 1, new Buckets(new Range(2, 3), 4))));
    }

    private static void assertRefused(String advice, Executable reading) {
        String message = assertThrows(IOException.class, reading).getMessage();
        assertTrue(String.valueOf(message).contains(advice), message);
    }

    @ParameterizedTest
    @MethodSource("values")
    <T> void aMessageComesBackWholeOrIsRefused(Wire<T> wire, T value) throws IOException {
        byte[] bytes = wire.toBytes(1, value);
        assertEquals(value, wire.fromBytes(bytes));
        for (int length = 1; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertRefused("ends too soon", () -> wire.fromBytes(cut));
        }
        assertRefused("upgrade the plugin", () -> wire.fromBytes(Arrays.copyOf(bytes, bytes.length + 1)));
    }

    @Test
    void aCallOfAnotherProtocolIsRefused() throws IOException {
        byte[] call = Call.COUNT.ask(TestShard.SMALL, Glob.ALL);
        try (TestShard shard = new TestShard();
                DirectoryReader reader = shard.reader()) {
            byte[] reply = TestShard.reply(call, reader, _ -> {});
            assertEquals(List.of(0L), Call.COUNT.read(reply));
            call[0]++;
            reply[0]--;
            assertRefused("upgrade the older one", () -> TestShard.reply(call, reader, _ -> {}));
            assertRefused("upgrade the older one", () -> Call.COUNT.read(reply));
        }
    }

    @Test
    void aDocumentOfALaterVersionIsRefused() throws IOException {
        SeriesManifest manifest = SeriesManifest.after(null, 0, 5, SUMMARY, TestShard.SMALL);
        assertEquals(manifest, ClusterDocuments.manifest(ClusterDocuments.of(manifest)));
        Chunker chunker = new Chunker(TestShard.SMALL, SeriesSource.of(Series.of("a", 1)));
        for (String document :
                List.of(ClusterDocuments.of(manifest), ClusterDocuments.of(chunker.next(), 5, TestShard.SMALL))) {
            byte[] bytes = Base64.getDecoder().decode(document.substring(1));
            bytes[0]++;
            assertRefused(
                    "upgrade Shapeseek",
                    () -> ClusterDocuments.fields(
                            document.charAt(0) + Base64.getEncoder().encodeToString(bytes)));
        }
    }

    @Test
    void aReplyReservesItsMemoryAlsoWhereNamesAreLong() throws IOException {
        try (TestShard shard = new TestShard()) {
            for (int i = 1; i <= 20; i++) {
                shard.publish(shard.stage(Series.of(i + "n".repeat(990), new double[200]), i));
            }
            SearchSpec query =
                    SearchSpec.of(Query.builder().contour("?").limit(3000).build());
            try (DirectoryReader reader = shard.reader()) {
                for (byte[] call : List.of(
                        Call.SEARCH.ask(TestShard.SMALL, query),
                        Call.RANK.ask(TestShard.SMALL, query),
                        Call.HITS.ask(TestShard.SMALL, new Questions.HitPage(query, "", 0, 3000)),
                        Call.LIST.ask(TestShard.SMALL, new Questions.SeriesPage(Glob.ALL, null, 20)))) {
                    AtomicLong reserved = new AtomicLong();
                    int length = TestShard.reply(call, reader, reserved::addAndGet).length;
                    assertTrue(length > 20_000 && reserved.get() >= 3L * length, reserved + " for " + length);
                }
            }
        }
    }

    @Test
    void aShardTellsOfTheOddStepsAndShortSeriesThatItHas() throws IOException {
        List<Time> times = Stream.of(1, 2, 3, 90, 91, 92)
                .map(time -> Time.of((double) time))
                .toList();
        SearchSpec query = SearchSpec.of(
                Query.builder().contour("UU").from(Time.of(2)).to(Time.of(90)).build());
        try (TestShard shard = new TestShard()) {
            shard.publish(shard.stage(Series.of("holed", 1, 2, 3, 4, 5, 6).withTimes(times), 1));
            shard.publish(shard.stage(Series.of("short", 1, 2, 3).withTimes(times.subList(0, 3)), 2));
            List<OddSteps> odd =
                    List.of(new OddSteps("holed", 1, false, 1, 87, Time.of(3), new StepSample(false, 1, 1, true)));
            List<HitPlace> places = Stream.of("elsewhere", "holed")
                    .map(name -> new HitPlace(name, 1, 3, Time.of(2), Time.of(90)))
                    .toList();
            assertEquals(odd, ask(shard, Call.SEARCH, query).getFirst().oddSteps());
            assertEquals(odd, ask(shard, Call.ODD_STEPS, new Questions.Places(query, places)));
            assertEquals(List.of(new ShortSeries(1, "short", 2)), ask(shard, Call.SHORT_SERIES, query));
        }
    }

    private static <Q, A> List<A> ask(TestShard shard, Call<Q, A> call, Q question) throws IOException {
        try (DirectoryReader reader = shard.reader()) {
            return call.read(TestShard.reply(call.ask(TestShard.SMALL, question), reader, _ -> {}));
        }
    }
}
