package org.shapeseek.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.OptionsDuel;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.ResultsOracle;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.ViewOracle;

class ScannerTest {
    @Property(tries = 400, seed = "1")
    void duelsTheOracle(@ForAll long seed) {
        Random random = new Random(seed);
        Archive archive = Archive.random(random, 160);
        String kind = random.nextBoolean() ? "exact" : Queries.pick(random, Queries.KINDS);
        List<ObjectNode> bodies = new ArrayList<>();
        for (int count = Queries.pick(random, List.of(1, 2, kind.equals("exact") ? 25 : 3)); bodies.size() < count; ) {
            ObjectNode body = Queries.search(
                    random, kind, Queries.cut(random, archive.values().get("m"), 2 + random.nextInt(10), 7));
            boolean ranked = kind.equals("nearest") && body.path("limit").asInt(1) > 0;
            body.remove(ranked ? List.of() : List.of("limit", "spacing"));
            if (kind.equals("exact") && !bodies.isEmpty()) { // Only patterns under one rule share an automaton.
                Stream.of("ties", "lookback")
                        .forEach(field -> body.set(field, bodies.getFirst().get(field)));
            }
            bodies.add(
                    count == 1 && !archive.isWrongClock(archive.filter(new Random(seed), body.deepCopy()))
                            ? archive.filter(new Random(seed), body)
                            : body);
        }
        Map<Integer, List<Oracle.Found>> found = new HashMap<>();
        long[] offset = {0};
        StreamScanner scanner =
                new StreamScanner(bodies.stream().map(Queries::query).toList(), (hit, pattern) -> {
                    assertTrue(
                            kind.equals("nearest") || hit.start() + hit.values().size() - 1 == offset[0],
                            "a hit comes with its last point");
                    found.computeIfAbsent(pattern, _ -> new ArrayList<>()).add(Oracle.Found.of(hit));
                });
        for (String name :
                archive.values().keySet().stream().sorted(Oracle.BY_NAME).toList()) {
            List<Time> times = archive.times().get(name);
            StreamScanner.Feed feed = scanner.open(name, archive.labels().get(name), times.getFirst()::kind);
            for (offset[0] = 0; offset[0] < times.size(); offset[0]++) {
                feed.add(times.get((int) offset[0]).key(), archive.values().get(name)[(int) offset[0]]);
            }
        }
        scanner.finish();
        for (int i = 0; i < bodies.size(); i++) {
            List<Oracle.Found> matches = archive.matches(bodies.get(i));
            assertEquals(
                    kind.equals("nearest")
                            ? Oracle.best(matches, bodies.get(i), Oracle.length(bodies.get(i)))
                                    .hits()
                            : matches,
                    found.getOrDefault(i, List.of()),
                    bodies.get(i).toString());
        }
    }

    @Test
    @Tag("slow")
    void ranksANamedShapeThoughMillionsOfWindowsComeBeforeItsFirstBound() {
        double[] values = Shape.CENTS.make(new Random(1), 12_000);
        List<Query> queries = Stream.of(
                        "{'shape': 'double-bottom'}", "{'shape': 'double-bottom', 'minSimilarity': 0.7}")
                .map(text -> Queries.query(Queries.json(text)))
                .toList();
        List<List<Hit>> hits = List.of(new ArrayList<>(), new ArrayList<>());
        Shapeseek.scan(
                queries,
                Arrays.stream(values).iterator(),
                (hit, query) -> hits.get(query).add(hit));
        assertEquals(20, hits.getFirst().size());
        assertEquals(
                hits.getLast().stream()
                        .sorted(Comparator.comparingDouble(Hit::distance))
                        .limit(20)
                        .map(Hit::start)
                        .toList(),
                hits.getFirst().stream().map(Hit::start).toList());
    }

    @Test
    void refusesALimitOfZero() {
        List<Query> queries = List.of(Query.builder().contour("UD").limit(0).build());
        assertEquals(
                "limit",
                assertThrows(ShapeseekException.class, () -> new StreamScanner(queries, (_, _) -> {}))
                        .field());
    }

    @Test
    void stopsTakingValuesAtItsLimit() {
        List<Long> starts = new ArrayList<>();
        Shapeseek.scan(
                List.of(Query.builder().contour("UD").limit(2).build()),
                DoubleStream.iterate(0, value -> (value + 1) % 3).iterator(),
                (hit, _) -> starts.add(hit.start()));
        assertEquals(List.of(1L, 4L), starts);
    }

    @Property(tries = 400, seed = "2")
    void mixedOptionsDuelTheOracle(@ForAll long seed) {
        Random random = new Random(seed);
        Archive stored = Archive.random(random, 110);
        ObjectNode filters = OptionsDuel.filters(stored, random);
        double[] window = Queries.cut(random, stored.values().get("m"), 2 + random.nextInt(7), 7);
        ObjectNode body = OptionsDuel.with(
                filters, MixedQueries.of(random, Queries.pick(random, MixedQueries.KINDS), window, 14));
        if (stored.isWrongClock(body)) {
            body.remove(filters.propertyStream().map(Map.Entry::getKey).toList());
        }
        Archive archive = ViewOracle.of(stored, body);
        ResultsOracle oracle = new ResultsOracle(archive, body.without("limit"));
        List<ResultsOracle.Row> found = new ArrayList<>();
        StreamScanner scanner = new StreamScanner(List.of(Queries.query(body)), (hit, _) -> {
            assertEquals(
                    archive.values().get(hit.series())[(int) hit.start()] + 0.0,
                    hit.values().getFirst());
            List<Time> times = archive.times().get(hit.series());
            assertEquals(
                    List.of(times.get((int) hit.start()), times.get((int) (hit.start() + hit.length() - 1))),
                    List.of(hit.from(), hit.to()));
            found.add(ResultsOracle.Row.of(hit));
        });
        for (String name :
                stored.values().keySet().stream().sorted(Oracle.BY_NAME).toList()) {
            List<Time> times = stored.times().get(name);
            StreamScanner.Feed feed = scanner.open(name, stored.labels().get(name), times.getFirst()::kind);
            IntStream.range(0, times.size())
                    .forEach(i -> feed.add(times.get(i).key(), stored.values().get(name)[i]));
            feed.end();
        }
        scanner.finish();
        if (body.has("firstSeen")) {
            found.sort(Comparator.comparing(ResultsOracle.Row::series, Oracle.BY_NAME)
                    .thenComparingLong(ResultsOracle.Row::start)
                    .thenComparingLong(ResultsOracle.Row::length));
        }
        assertEquals(oracle.isStreamable() ? oracle.streamed() : oracle.hits(), found, body::toString);
    }

    @Test
    void anEventIsToldOnceAsSoonAsNoLaterWindowOverlapsIt() {
        List<Long> told = new ArrayList<>();
        long[] taken = {0};
        Shapeseek.scan(
                List.of(Query.builder()
                        .pattern(0, 9, 0)
                        .mode(Mode.CORRELATION)
                        .minSimilarity(0.9)
                        .build()),
                DoubleStream.of(1, 1, 1, 8, 1, 1, 1, 1, 1, 1)
                        .peek(_ -> taken[0]++)
                        .iterator(),
                (hit, _) -> told.addAll(List.of(hit.start(), taken[0])));
        assertEquals(List.of(2L, 7L), told);
    }

    @Test
    void aSwingPatternIsToldAsItsLastTurnIsConfirmed() {
        List<Long> told = new ArrayList<>();
        long[] taken = {0};
        Shapeseek.scan(
                List.of(Query.builder().contour("DU").swing(3).build()),
                DoubleStream.of(9, 5, 1, 1, 6, 8, 7, 6, 5, 4, 3)
                        .peek(_ -> taken[0]++)
                        .iterator(),
                (hit, _) -> {
                    told.addAll(hit.turns());
                    told.add(taken[0] - 1);
                });
        assertEquals(List.of(0L, 2L, 5L, 8L), told);
    }

    @Test
    void aRunIsToldAsItEnds() {
        List<Long> told = new ArrayList<>();
        long[] taken = {0};
        Shapeseek.scan(
                List.of(Query.builder().contour("R2").runs(true).build()),
                DoubleStream.of(1, 7, 7, 7, 7, 7, 2, 3, 3, 3)
                        .peek(_ -> taken[0]++)
                        .iterator(),
                (hit, _) -> told.addAll(List.of(hit.start(), hit.length(), taken[0])));
        assertEquals(List.of(1L, 5L, 7L, 7L, 3L, 10L), told);
    }
}
