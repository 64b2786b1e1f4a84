package org.shapeseek.scan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.ChannelOracle;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.OptionsDuel;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.ResultsOracle;
import org.shapeseek.testing.ViewOracle;

/** Scans with channels against the oracle, and their limits. */
class ChannelScanTest {
    private record Row(String series, long time, double value) {}

    private enum Arrival {
        WHOLE,
        IN_TIME_ORDER,
        AT_RANDOM
    }

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void mixedOptionsDuelTheOracle(@ForAll long seed) {
        Random random = new Random(seed);
        Archive stored = Archive.random(random, 110).withChannels(random);
        ObjectNode filters = OptionsDuel.filters(stored, random);
        double[] window = Queries.cut(random, stored.values().get("m"), 2 + random.nextInt(7), 7);
        ObjectNode body = OptionsDuel.with(
                filters, MixedQueries.of(random, Queries.pick(random, MixedQueries.KINDS), window, 14));
        if (!stored.isOnClock("m", body)) {
            body.remove(filters.propertyStream().map(Map.Entry::getKey).toList());
        }
        ChannelOracle.addEntries(random, stored, body).remove("limit");
        // A stream takes a channel with no pattern as it stands, so that must be neither late nor filled afterwards.
        boolean patterns = body.get("with").valueStream().allMatch(entry -> entry.has("pattern"));
        Arrival arrival = random.nextInt(3) == 0 || (!patterns && body.has("fill"))
                ? Arrival.WHOLE
                : patterns ? Arrival.AT_RANDOM : Arrival.IN_TIME_ORDER;
        body.put("series", arrival == Arrival.IN_TIME_ORDER || random.nextBoolean() ? "m" : "*");
        Archive archive = ViewOracle.of(stored, body);
        ResultsOracle oracle = new ResultsOracle(archive, body);
        ChannelOracle channels = new ChannelOracle(archive, body);
        List<ResultsOracle.Row> found = new ArrayList<>();
        for (Hit hit : scan(stored, body, arrival, random)) {
            found.add(ResultsOracle.Row.of(hit));
            for (int i = 0; i < body.get("with").size(); i++) {
                Hit.Stretch stretch = hit.channels().get(i);
                int[] offsets =
                        channels.stretch(found.getLast(), body.get("with").get(i));
                assertArrayEquals(
                        offsets,
                        IntStream.range(0, (int) stretch.length())
                                .map(at -> at + (int) stretch.start())
                                .toArray(),
                        () -> arrival + " " + body);
                assertEquals(
                        Arrays.stream(offsets)
                                .mapToObj(at -> archive.values().get(stretch.series())[at] + 0.0)
                                .toList(),
                        stretch.values());
            }
        }
        if (oracle.isStreamable()) {
            found.sort(Comparator.comparing(ResultsOracle.Row::series, Oracle.BY_NAME)
                    .thenComparingLong(ResultsOracle.Row::start)
                    .thenComparingLong(ResultsOracle.Row::length));
        }
        assertEquals(oracle.isStreamable() ? oracle.streamed() : oracle.hits(), found, () -> arrival + " " + body);
    }

    private static List<Hit> scan(Archive stored, ObjectNode body, Arrival arrival, Random random) {
        List<Hit> hits = new ArrayList<>();

        StreamScanner scanner = new StreamScanner(List.of(Queries.query(body)), (hit, _) -> hits.add(hit));
        Map<String, SeriesSource> whole = new TreeMap<>();
        List<Deque<Row>> queues = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        new TreeMap<>(stored.values()).forEach((name, values) -> {
            whole.put(name, SeriesSource.of(stored.series(name, 0, values.length)));
            List<Row> own = IntStream.range(0, values.length)
                    .mapToObj(i -> new Row(name, stored.times().get(name).get(i).key(), values[i]))
                    .toList();
            // Until a channel's time has come twice, a stream takes each for final. So those rows come first.
            int early = arrival == Arrival.WHOLE || !name.startsWith("c-")
                    ? 0
                    : IntStream.range(1, own.size())
                                    .filter(i -> own.get(i).time == own.get(i - 1).time)
                                    .findFirst()
                                    .orElse(0)
                            + 1;
            rows.addAll(own.subList(0, early));
            queues.add(new ArrayDeque<>(own.subList(early, own.size())));
        });
        for (queues.removeIf(Deque::isEmpty); !queues.isEmpty(); queues.removeIf(Deque::isEmpty)) {
            Deque<Row> next = switch (arrival) {
                case WHOLE -> queues.getFirst();
                case AT_RANDOM -> Queries.pick(random, queues);
                case IN_TIME_ORDER -> Collections.min(queues, Comparator.comparingLong(queue -> queue.element().time));
            };
            for (int burst = arrival == Arrival.AT_RANDOM ? 1 << random.nextInt(6) : 1;
                    burst > 0 && !next.isEmpty();
                    burst--) {
                rows.add(next.remove());
            }
        }
        if (arrival == Arrival.WHOLE) {
            scanner.readChannelsFrom(whole);
        }
        Map<String, StreamScanner.Feed> feeds = new HashMap<>();
        Map<String, Integer> taken = new HashMap<>();
        for (Row row : rows) {
            StreamScanner.Feed feed = feeds.computeIfAbsent(
                    row.series,
                    name -> scanner.open(
                            name,
                            stored.labels().get(name),
                            stored.times().get(name).getFirst()::kind));
            feed.add(row.time, row.value);
            if (taken.merge(row.series, 1, Integer::sum) == stored.values().get(row.series).length
                    && (arrival == Arrival.WHOLE || random.nextBoolean())) {
                feed.end();
            }
        }
        scanner.finish();
        return hits;
    }

    private final List<Hit> hits = new ArrayList<>();

    private StreamScanner scanner(String fields, long bytes) {
        return new StreamScanner(
                List.of(Queries.query(Queries.json("{'series': 'p', " + fields + "}"))),
                (hit, _) -> hits.add(hit),
                bytes);
    }

    private static StreamScanner.Feed open(StreamScanner scanner, String name) {
        return scanner.open(name, Map.of(), () -> TimeKind.NUMBER);
    }

    /** All the channel's points would take 3 MB. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'contour': 'U', 'runs': true | 9 | 1
        'contour': 'U', 'runs': true | 8 | 0
        'contour': 'U', 'swing': 5   | 9 | 1
        'contour': 'U', 'swing': 5   | 8 | 0
        """)
    void aLongMatchKeepsItsChannelAsARange(String shape, int most, int expected) {
        StreamScanner scanner = scanner(shape + ", 'with': [{'channel': 'valve', 'maxValue': " + most + "}]", 1 << 20);
        StreamScanner.Feed lead = open(scanner, "p");
        StreamScanner.Feed valve = open(scanner, "valve");
        for (int i = 0; i < 100_000; i++) {
            lead.add(i, i <= 90_000 ? i : i < 99_999 ? 89_999 : 0);
            valve.add(i, i > 90_000 ? 99 : i == 50_000 ? 9 : i % 7);
        }
        scanner.finish();
        assertEquals(expected, hits.size());
        for (Hit hit : hits) {
            assertEquals(90_001, hit.channels().getFirst().length());
            assertEquals(
                    IntStream.range(0, SearchSpec.MAX_RUN_VALUES)
                            .mapToObj(i -> i % 7.0)
                            .toList(),
                    hit.channels().getFirst().values());
        }
    }

    @ParameterizedTest
    @CsvSource({"flwo, did you mean \"flow\"", "flow, points behind"})
    void aChannelThatDoesNotComeOrStopsIsRefused(String channel, String message) {
        StreamScanner scanner = scanner(
                "'contour': 'U', 'with': [{'channel': '" + channel + "', 'pattern': [0, 1], 'minSimilarity': 0}]",
                8 << 20);
        StreamScanner.Feed lead = open(scanner, "p");
        open(scanner, "flow").add(0, 1);
        String error = assertThrows(
                        ShapeseekException.class,
                        () -> IntStream.range(0, 2 * HeldLead.MAX_HELD).forEach(i -> lead.add(i, i)))
                .getMessage();
        assertTrue(error.contains(message), error);
    }

    @Test
    void aSeriesThatComesAfterItsChannelsPointsAreGoneIsRefused() {
        StreamScanner scanner = scanner("'contour': 'U', 'with': [{'channel': '/flow', 'minValue': 0}]", 8 << 20);
        StreamScanner.Feed flow = open(scanner, "flow");
        IntStream.range(0, 400_000).forEach(i -> flow.add(i, i));
        String error = assertThrows(
                        ShapeseekException.class, () -> open(scanner, "p").add(0, 1))
                .getMessage();
        assertTrue(error.contains("no longer has the points"), error);
    }
}
