package org.shapeseek.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

/** One random search with mixed options, through the supported API of any back end: its hits, its outcome and its stream. */
public final class OptionsDuel {
    private OptionsDuel() {}

    public static void run(Engine index, Archive stored, Random random, String kind, int longest) {
        ObjectNode filters = filters(stored, random);
        Archive archive = ViewOracle.of(stored, filters);
        double[] own = archive.values().get("m");
        int length = 2 + random.nextInt(7);
        int start = random.nextInt(own.length - length + 1);
        double[] window = Arrays.copyOfRange(own, start, start + length);
        int horizon = Queries.pick(random, List.of(1, 5, 90));
        ObjectNode full =
                with(filters, MixedQueries.of(random, kind, window, longest)).put("horizon", horizon);
        if (archive.values().containsKey("c-same") && stored.isOnClock("m", full)) {
            ChannelOracle.addEntries(random, archive, full).put("series", Queries.pick(random, List.of("m", "*")));
        }
        ObjectNode asked = full.deepCopy();
        if (random.nextInt(3) == 0
                && !full.has("runs")
                && !List.of("contour", "parameterized").contains(kind)) {
            if (full.has("swing")) {
                length = Math.min(own.length - start, longest);
                window = ResultsOracle.turns(own, full).subMap(start, start + length).keySet().stream()
                        .mapToDouble(at -> own[at])
                        .toArray();
            }
            full.set("pattern", Queries.JSON.valueToTree(window));
            asked.set(
                    "like",
                    full.putObject("like")
                            .put("series", "m")
                            .put("start", start)
                            .put("length", length));
            asked.remove("pattern");
        }
        if (stored.isWrongClock(full)
                || window.length < 2
                || (full.has("like") && (full.has("asOf") || full.has("every")) && !stored.isOnClock("m", full))) {
            assertThrows(ShapeseekException.class, () -> index.search(Queries.query(asked)));
            return;
        }
        ResultsOracle oracle = new ResultsOracle(archive, full);
        Archive changing = full.path("aggregate").asText("sum").equals("sum")
                ? archive
                : ViewOracle.of(stored, full.deepCopy().put("aggregate", "last"));
        SearchResult result = index.search(Queries.query(asked));
        assertHits(archive, oracle, oracle.hits(), result.hits(), horizon, asked);
        assertEquals(oracle.total(), result.total(), asked::toString);
        assertChanges(
                changing,
                oracle::anchor,
                oracle.hits(),
                horizon,
                result.outcome().hits(),
                asked);
        assertChanges(
                changing,
                ResultsOracle.Row::last,
                baseline(archive, oracle, full),
                horizon,
                result.outcome().baseline(),
                asked);
        if (oracle.isRanking()) {
            assertNull(result.outcome().matches());
        } else {
            assertChanges(
                    changing,
                    oracle::anchor,
                    oracle.matches(),
                    horizon,
                    result.outcome().matches(),
                    asked);
        }

        assertSightings(archive, changing, full, oracle, result.outcome());
        Query unlimited = Queries.query(asked.without("limit"));
        List<Hit> all = new ArrayList<>();
        if (oracle.isStreamable()) {
            index.searchAll(unlimited, all::add);
            assertHits(archive, oracle, oracle.streamed(), all, horizon, asked);
        } else {
            assertThrows(ShapeseekException.class, () -> index.searchAll(unlimited, all::add));
        }
    }

    private static void assertSightings(
            Archive archive, Archive changing, ObjectNode query, ResultsOracle oracle, Outcome outcome) {
        ObjectNode seen = query.deepCopy().put("firstSeen", true).without(List.of("runs", "flipped", "unconfirmed"));
        seen.remove(query.has("runs") ? List.of("minHeight", "maxHeight") : List.of());
        double worst = oracle.isStreamable()
                ? Double.POSITIVE_INFINITY
                : oracle.hits().isEmpty()
                        ? Double.NEGATIVE_INFINITY
                        : oracle.hits().getLast().score();
        assertChanges(
                changing,
                ResultsOracle.Row::last,
                new ResultsOracle(archive, seen, worst).matches(),
                outcome.horizon(),
                outcome.firstSeen(),
                query);
    }

    /** Some filters, and for half of the searches a view. */
    public static ObjectNode filters(Archive stored, Random random) {
        ObjectNode filters = stored.filter(random, Queries.json("{}"));
        return random.nextBoolean() || ViewOracle.isExtreme(stored) ? filters : ViewOracle.addFields(random, filters);
    }

    /** The query with those of the filters that go with it. */
    public static ObjectNode with(ObjectNode filters, ObjectNode query) {
        query.setAll(filters);
        return query.has("swing") || query.has("runs") ? query.without("align") : query;
    }

    private static List<ResultsOracle.Row> baseline(Archive archive, ResultsOracle oracle, ObjectNode query) {
        boolean points = Stream.of("duration", "swing", "runs").anyMatch(query::has);
        int length = points ? 1 : Oracle.length(query);
        ObjectNode times = query.deepCopy().without("like");
        return archive.values().keySet().stream()
                .filter(new ChannelOracle(archive, query)::hasChannels)
                .flatMap(name -> IntStream.rangeClosed(0, archive.values().get(name).length - length)
                        .filter(start ->
                                points ? archive.searches(times, name, start, 1) : oracle.isChosen(name, start, length))
                        .mapToObj(start -> new ResultsOracle.Row(name, start, length, 0, null)))
                .toList();
    }

    private static List<Double> values(double[] series, long from, long to) {
        return Arrays.stream(series, (int) Math.min(series.length, from), (int) Math.min(series.length, to))
                .mapToObj(value -> value + 0.0)
                .toList();
    }

    private static void assertHits(
            Archive archive,
            ResultsOracle oracle,
            List<ResultsOracle.Row> expected,
            List<Hit> hits,
            int horizon,
            ObjectNode query) {
        assertEquals(expected, hits.stream().map(ResultsOracle.Row::of).toList(), query::toString);
        for (Hit hit : hits) {
            ResultsOracle.Row row = ResultsOracle.Row.of(hit);
            double[] own = archive.values().get(hit.series());
            List<Time> times = archive.times().get(hit.series());
            assertEquals(values(oracle.compared(row), 0, Integer.MAX_VALUE), hit.values(), query::toString);
            assertEquals(
                    values(own, oracle.anchor(row) + 1L, oracle.anchor(row) + 1L + horizon),
                    hit.next(),
                    query::toString);
            assertEquals(
                    List.of(times.get((int) hit.start()), times.get(row.end() - 1)), List.of(hit.from(), hit.to()));
            ChannelOracle channels = new ChannelOracle(archive, query);
            assertEquals(query.path("with").size(), hit.channels().size());
            for (int i = 0; i < hit.channels().size(); i++) {
                JsonNode entry = query.get("with").get(i);
                Hit.Stretch stretch = hit.channels().get(i);
                assertEquals(
                        Arrays.stream(channels.stretch(row, entry)).boxed().toList(),
                        IntStream.range(0, (int) stretch.length())
                                .mapToObj(at -> at + (int) stretch.start())
                                .toList());
                assertEquals(
                        values(
                                archive.values().get(stretch.series()),
                                stretch.start(),
                                stretch.start() + stretch.length()),
                        stretch.values());
                assertEquals(
                        entry.has("pattern")
                                ? Double.valueOf(Oracle.nineDecimals(1 - channels.distance(row, entry)))
                                : null,
                        stretch.similarity());
            }
            if (hit.confirmed() != null) {
                assertEquals(times.get(row.last()), hit.confirmed().time());
            }
        }
    }

    private static void assertChanges(
            Archive archive,
            ToIntFunction<ResultsOracle.Row> anchor,
            List<ResultsOracle.Row> rows,
            int horizon,
            Outcome.Changes changes,
            ObjectNode query) {
        double[] moves = rows.stream()
                .filter(row ->
                        anchor.applyAsInt(row) + horizon < archive.values().get(row.series()).length)
                .mapToDouble(row -> archive.values().get(row.series())[anchor.applyAsInt(row) + horizon]
                        - archive.values().get(row.series())[anchor.applyAsInt(row)])
                .toArray();
        assertEquals(
                List.of(
                        (long) moves.length,
                        Arrays.stream(moves).filter(move -> move > 0).count(),
                        Arrays.stream(moves).filter(move -> move < 0).count()),
                List.of((long) changes.count(), (long) changes.up(), (long) changes.down()),
                query::toString);
    }
}
