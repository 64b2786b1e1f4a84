package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.field.Amount;
import org.shapeseek.index.read.Overview;
import org.shapeseek.query.Answer;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesPage;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.OptionsDuel;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;
import org.shapeseek.testing.Shape;
import org.shapeseek.text.Glob;
import org.shapeseek.turn.Turn;
import org.shapeseek.view.View;
import org.shapeseek.watch.WatchContract;
import org.shapeseek.watch.WatchDuel;

/** What holds for every back end. */
public abstract class EngineContract {
    /** A fresh, empty index with the profile in this file. */
    protected abstract Engine open(Path profile) throws IOException;

    /** How many random indexes to duel on. */
    protected abstract int rounds();

    @TempDir
    protected Path folder;

    private Engine open(int chunkLength, int maxPatternLength) throws IOException {
        return open(Files.writeString(
                folder.resolve("profile"), "chunkLength=" + chunkLength + "\nmaxPatternLength=" + maxPatternLength));
    }

    @Test
    void everyQuestionDuelsTheOracle() throws IOException {
        for (int seed = 0; seed < rounds(); seed++) {
            Random random = Seeds.random(seed);
            Archive archive = Archive.random(random, 150);
            try (Engine index = open(16 + random.nextInt(60), 12 + random.nextInt(60))) {
                archive.values().keySet().parallelStream()
                        .forEach(name -> EngineDuel.appendInPieces(index, archive, name));
                for (int round = 0; round < 3 * Queries.KINDS.size(); round++) {
                    EngineDuel.duel(index, archive, random, Queries.KINDS.get(round % Queries.KINDS.size()));
                }
                for (String kind : MixedQueries.KINDS) {
                    OptionsDuel.run(index, archive, random, kind, 12);
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void channelsDuelTheOracle() throws IOException {
        for (int seed = 0; seed < rounds(); seed++) {
            try (Engine index = open(16 + 7 * seed, 12)) {
                duelChannels(index, seed);
            }
        }
    }

    @Test
    void alertsDuelFirstSightings() throws IOException {
        try (Engine index = open(64, 12)) {
            assertTrue(WatchDuel.run(index, 0, 40, 12) > 0);
        }
    }

    @Test
    void aSecondServerStandsByAndTakesOverTheWatches() throws IOException, InterruptedException {
        try (Engine index = open(16, 12)) {
            WatchContract.aSecondServerStandsByAndTakesOver(index);
        }
    }

    /** Fills an empty index with series and their channels, and holds every kind of search to the oracle. */
    public static void duelChannels(Engine index, int seed) {
        Random random = Seeds.random(seed);
        Archive archive = Archive.random(random, 130).withChannels(random);
        archive.values().forEach((name, values) -> index.add(archive.series(name, 0, values.length)));
        for (String kind : MixedQueries.KINDS) {
            OptionsDuel.run(index, archive, random, kind, 12);
        }
    }

    @Test
    void anAppendWithoutTimesIsRefusedWhereRowNumbersWouldRepeatOrGoBack() throws IOException {
        try (Engine index = open(16, 12)) {
            for (double last : new double[] {0x1p53 - 2, 0x1p53, 1.8e18, 2e19, Double.MAX_VALUE}) {
                List<Time> times = List.of(Time.of(last / 2), Time.of(last));
                index.add(Series.of("a", 1, 2).withTimes(times));
                for (Series more : List.of(Series.of("a", 3, 4), Series.of("a", Double.NaN, Double.NaN))) {
                    ShapeseekException refusal = assertThrows(ShapeseekException.class, () -> index.append(more));
                    assertEquals(ShapeseekException.Code.CONFLICT, refusal.code());
                    assertTrue(refusal.getMessage().contains("give the new points their times"));
                }
                assertEquals(times, index.points("a", 0, 9).times());
            }
            index.add(Series.of("a", 1).withTimes(List.of(Time.of(0x1p53 - 2))));
            assertEquals(
                    Time.of(0x1p53 - 1),
                    index.append(Series.of("a", 2)).series().to());
        }
    }

    @Test
    void everyMethodSaysThatAClosedIndexIsClosed() throws IOException {
        Query query = Query.builder().pattern(1, 2).build();
        for (boolean filled : List.of(true, false)) {
            Engine index = open(16, 12);
            if (filled) {
                index.add(Series.of("a", 1, 2));
            }
            index.close();
            index.close();
            for (Executable use : List.<Executable>of(
                    () -> index.add(Series.of("a", 1)),
                    () -> index.append(Series.of("a", 1)),
                    () -> index.delete("a"),
                    () -> index.search(query),
                    () -> index.search(List.of(query)),
                    () -> index.searchAll(query, _ -> true),
                    () -> index.series("*", null, 1),
                    () -> index.points("a", 0, 1),
                    () -> index.overview("a", 0, 1, 1),
                    () -> index.forEach("*", (_, _) -> {}),
                    index::stats,
                    index::create)) {
                String message =
                        assertThrowsExactly(IllegalStateException.class, use).getMessage();
                assertTrue(message.endsWith("has been closed; open it again to use it"), message);
            }
        }
    }

    @Test
    void anExampleIsTheSameByOffsetsByTimesAndAsTheLast() throws IOException {
        try (Engine index = open(16, 8)) {
            double[] values = Shape.CENTS.make(new Random(1), 100);
            index.add(Series.of("a", values)
                    .withTimes(IntStream.range(0, 100)
                            .mapToObj(i ->
                                    Time.of(LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(12L * i)))
                            .toList()));
            List<Answer> answers = index.search(Stream.of(
                            Query.builder().like("a", 94, 6),
                            Query.builder().likeLast("a", 6),
                            Query.builder().like("a", Time.parse("2024-02-17"), Time.parse("2024-02-19")),
                            Query.builder().likeLast("b", 6))
                    .map(Query.Builder::build)
                    .toList());
            assertFalse(answers.getFirst().result().hits().isEmpty());
            assertEquals(
                    1,
                    answers.stream()
                            .limit(3)
                            .map(answer -> answer.result().hits())
                            .distinct()
                            .count());
            for (Answer answer : answers.subList(0, 3)) {
                assertEquals(
                        Arrays.stream(values, 94, 100)
                                .map(value -> value + 0.0)
                                .boxed()
                                .toList(),
                        answer.result().pattern());
            }
            assertNull(index.search(Query.builder().pattern(1, 2).build()).pattern());
            assertEquals("like.series", answers.getLast().error().field());
        }
    }

    @Test
    void appendsGoOnFromTheRowCountAndRefuseContradictions() throws IOException {
        try (Engine index = open(16, 8)) {
            assertTrue(index.append(Series.of("a", 1, Double.NaN).withLabels(Map.of("k", "v")))
                    .created());
            index.append(Series.of("a", Double.NaN));
            index.append(Series.of("a", 2, 3));
            Points stored = new Points("a", 0, List.of(Time.of(0), Time.of(3), Time.of(4)), List.of(1.0, 2.0, 3.0));
            Map<String, Series> refused = Map.of(
                    "at 3 it has 2, got 9", Series.of("a", 9, 4).withTimes(List.of(Time.of(3), Time.of(5))),
                    "at 4 it has 3, got 9", Series.of("a", 9).withTimes(List.of(Time.of(4))),
                    "at 1 it has no such point", Series.of("a", 9).withTimes(List.of(Time.of(1))),
                    "its times are numbers", Series.of("a", 9).withTimes(List.of(Time.parse("2024-01-01"))),
                    "its labels are {k=v}", Series.of("a", 9).withLabels(Map.of("k", "w")));
            refused.forEach((cause, series) -> {
                ShapeseekException error = assertThrows(ShapeseekException.class, () -> index.append(series));
                assertTrue(
                        error.code() == ShapeseekException.Code.CONFLICT
                                && error.getMessage().contains(cause),
                        error.getMessage());
            });
            assertEquals(stored, index.points("a", 0, 9));
        }
    }

    @Test
    void replacesDeletesAndLists() throws IOException {
        try (Engine index = open(16, 8)) {
            Stream.of("c", "a", "d", "b").forEach(name -> index.add(Series.of(name, new double[70])));
            assertFalse(index.add(Series.of("a", 1, 2)).created());
            assertThrows(ShapeseekException.class, () -> index.delete("b", "e"));
            index.delete("c");
            SeriesPage page = index.series("*", "a", 1);
            assertEquals(List.of("b", 3L), List.of(page.series().getFirst().name(), page.total()));
            assertEquals(
                    List.of(3L, 142L),
                    List.of(index.stats().size().series(), index.stats().size().points()));
            assertEquals(139, index.search(Query.builder().contour("?").build()).total());
            assertEquals(
                    2,
                    index.searchAll(
                            Query.builder().contour("?").build(),
                            hit -> hit.series().equals("a")));
        }
    }

    @Test
    void anOverviewKeepsEachPartsExtremes() throws IOException {
        try (Engine index = open(16, 8)) {
            double[] values = Shape.NOISE.make(new Random(2), 300);
            index.add(Series.of("a", values));
            Set<Long> expected = new TreeSet<>(Set.of(7L, 206L));
            for (long from = 7; from < 207; from += 25) {
                List<Long> part = LongStream.range(from, from + 25)
                        .boxed()
                        .sorted(Comparator.comparingDouble(at -> values[at.intValue()]))
                        .toList();
                expected.addAll(List.of(part.getFirst(), part.getLast()));
            }
            Overview overview = index.overview("a", 7, 200, 8);
            assertEquals(List.copyOf(expected), overview.offsets());
            assertEquals(expected.stream().map(at -> values[at.intValue()]).toList(), overview.values());
        }
    }

    /** A version's values all have the version as their thousands, so a mixed series would show in any hit that spans it. */
    @Test
    @Tag("slow")
    void searchesDuringWritesSeeWholeVersions() throws IOException {
        try (Engine index = open(16, 64)) {
            IntFunction<double[]> version = number -> new Random(number)
                    .ints(100 + number, 0, 9)
                    .mapToDouble(value -> 1000 * number + value)
                    .toArray();
            ObjectNode query = Queries.json("{'contour': '?', 'limit': 9999}");
            AtomicInteger roles = new AtomicInteger();
            AtomicIntegerArray acknowledged = new AtomicIntegerArray(2);
            CountDownLatch writing = new CountDownLatch(2);
            IntStream.of(0, 1).forEach(series -> index.add(Series.of("s" + series, version.apply(0))));
            ParallelLoop.run(6, () -> {
                int role = roles.getAndIncrement();
                try {
                    for (int number = 1; role < 2 && number <= 12; number++) {
                        double[] values = version.apply(number);
                        index.add(Series.of("s" + role, Arrays.copyOf(values, 100)));
                        index.append(Series.of("s" + role, Arrays.copyOfRange(values, 100, values.length)));
                        acknowledged.set(role, number);
                    }
                } finally {
                    if (role < 2) {
                        writing.countDown();
                    }
                }
                while (writing.getCount() > 0) {
                    int least = acknowledged.get(role % 2);
                    List<Hit> hits = index.search(Queries.query(query.deepCopy().put("series", "s" + role % 2)))
                            .hits();
                    int number = (int) (hits.getFirst().values().getFirst() / 1000);
                    assertTrue(
                            number >= least && (hits.size() == 99 + number || (hits.size() == 99 && number > least)),
                            number + " " + hits.size());
                    double[] values = version.apply(number);
                    hits.forEach(hit -> assertEquals(
                            DoubleList.of(values[(int) hit.start()], values[(int) hit.start() + 1]), hit.values()));
                }
                return false;
            });
        }
    }

    @Test
    void whatCameAfterManyMatchesIsAnEvenSampleOfThem() throws IOException {
        try (Engine index = open(500, 12)) {
            index.add(Series.of(
                    "falls", IntStream.range(0, 30_003).mapToDouble(i -> -i).toArray()));
            index.add(Series.of(
                    "rises", IntStream.range(0, 10_003).asDoubleStream().toArray()));
            Outcome.Changes matches = index.search(
                            Query.builder().contour("?").limit(1).horizon(2).build())
                    .outcome()
                    .matches();
            assertEquals(List.of(10_000, 2_500, 7_500), List.of(matches.count(), matches.up(), matches.down()));
        }
    }

    @Test
    void aScreenerSearchesOnlyTheEndsOfTheSeries() throws IOException {
        try (Engine index = open(16, 12)) {
            index.add(Series.of("a", Shape.CENTS.make(new Random(1), 1000)));
            SearchResult result = index.search(Query.builder()
                    .pattern(1, 3, 2)
                    .mode(Mode.CORRELATION)
                    .duration(40)
                    .endsWithin(3)
                    .build());
            assertEquals(3, result.plan().windows());
        }
    }

    @Test
    void aSwingHitNeverLooksAhead() throws IOException {
        double[] walk = Shape.CENTS.make(new Random(3), 400);
        Query.Builder query = Query.builder()
                .pattern(1, 3, 2, 4)
                .mode(Mode.EXACT)
                .swing(0.3)
                .horizon(5)
                .limit(99);
        try (Engine index = open(16, 12)) {
            index.add(Series.of("whole", walk));
            List<Hit> hits = index.search(query.series("whole").build()).hits();
            assertTrue(hits.size() > 3);
            for (Hit hit : hits) {
                int known = (int) hit.confirmed().offset();
                assertEquals(
                        List.of(walk[known], walk[Math.min(known + 1, 399)]),
                        List.of(
                                hit.nextFrom(),
                                hit.next().isEmpty() ? walk[399] : hit.next().getFirst()));
                for (int points : List.of(known, known + 1)) {
                    index.add(Series.of("cut", Arrays.copyOf(walk, points)));
                    assertEquals(
                            points > known,
                            index.search(query.series("cut").build()).hits().stream()
                                    .anyMatch(same -> same.turns().equals(hit.turns())
                                            && same.confirmed().equals(hit.confirmed())));
                }
            }
        }
    }

    @Test
    void aRunOverManyChunksIsOneHitWithItsFirstValues() throws IOException {
        double[] values = new double[9000];
        values[0] = 1;
        values[8990] = 2;
        values[8991] = 5;
        try (Engine index = open(500, 12)) {
            index.add(Series.of("a", values));
            SearchResult result = index.search(
                    Query.builder().contour("R4").runs(true).horizon(1).build());
            Hit hit = result.hits().getFirst();
            assertEquals(
                    List.of(1L, 8989L, 4096, 2.0, List.of(5.0)),
                    List.of(hit.start(), hit.length(), hit.values().size(), hit.nextFrom(), hit.next()));
            assertEquals(
                    List.of(2L, 1, 3.0),
                    List.of(
                            result.total(),
                            result.outcome().tooRecent(),
                            result.outcome().hits().medianChange()));
        }
    }

    @Test
    void namesCanBeListedWhateverTheirCase() throws IOException {
        try (Engine index = open(16, 8)) {
            List.of("AAPL/Close", "Zürich/a", "aapl2", "b").forEach(name -> index.add(Series.of(name, 1, 2)));
            SeriesPage page = index.series(new Glob("aaPl*", true), null, 1, Cancellation.NONE);
            assertEquals(
                    List.of(2L, "AAPL/Close"),
                    List.of(page.total(), page.series().getFirst().name()));
            assertEquals(
                    1,
                    index.series(new Glob("*ZÜR*", true), null, 9, Cancellation.NONE)
                            .total());
            assertEquals(0, index.series("aaPl*", null, 9).total());
        }
    }

    @Test
    void theTurnsOfAStretchDependOnTheWholeSeries() throws IOException {
        try (Engine index = open(16, 8)) {
            index.add(Series.of("a", 0, 9, 8, 8.5, 2, 3, 1, 7, 6));
            assertEquals(
                    List.of(1L, 6L),
                    index.turns("a", 1, Long.MAX_VALUE, new Amount(2, false), View.STORED, Cancellation.NONE).stream()
                            .map(Turn::offset)
                            .toList());
            assertEquals(List.of(), index.turns("a", 2, 4, new Amount(2, false), View.STORED, Cancellation.NONE));
            assertEquals(
                    List.of(),
                    index.turns("a", 99, Long.MAX_VALUE, new Amount(2, false), View.STORED, Cancellation.NONE));
        }
    }

    @Test
    void notesWarnWherePointsAreNotTime() throws IOException {
        try (Engine index = open(64, 16)) {
            TimeNotesCases.run(index);
        }
    }

    @Test
    void anomaliesAndMotifsAreThoseOfOneFinderAndSayWhyThereAreNone() throws IOException {
        try (Engine index = open(64, 16)) {
            DiscoveryCases.run(index, folder.resolve("plain"));
        }
    }
}
