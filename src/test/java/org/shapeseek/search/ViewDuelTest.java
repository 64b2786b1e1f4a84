package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.Points;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.Feeds;
import org.shapeseek.testing.MixedQueries;
import org.shapeseek.testing.OptionsDuel;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;
import org.shapeseek.testing.TempFolder;
import org.shapeseek.view.View;

/** Searches through views, against the oracle and against searches of the points that the views give. */
class ViewDuelTest {
    @Property(tries = 25, seed = "1")
    void mixedOptionsDuelTheOracle(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        duel(random, Archive.random(random, 130));
    }

    static void duel(Random random, Archive archive) throws IOException {
        int chunkLength = 16 + random.nextInt(40);
        try (TempFolder folder = TempFolder.create();
                Engine index = open(folder, chunkLength)) {
            archive.values().forEach((name, values) -> {
                index.add(archive.series(name, 0, Feeds.foldedPoints(values, chunkLength)));
                index.append(archive.series(name, 0, values.length));
            });
            for (String kind : MixedQueries.KINDS) {
                OptionsDuel.run(index, archive, random, kind, 12);
            }
        }
    }

    private static Engine open(TempFolder folder, int chunkLength) throws IOException {
        Path profile =
                Files.writeString(folder.path().resolve("profile"), "maxPatternLength=12\nchunkLength=" + chunkLength);
        return Engine.openOrCreate(folder.path().resolve("index"), profile.toString());
    }

    /** Long enough for bookmarks and for several blocks of steps. */
    @Property(tries = 3, seed = "2")
    void aSearchWithEveryEqualsASearchOfItsPoints(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] values = Shape.CENTS.make(random, 50_000);
        long[] seconds = random.longs(values.length, 0, 2000)
                .map(step -> step == 0 ? 9000 : step / 50)
                .toArray();
        Arrays.parallelPrefix(seconds, Long::sum);
        List<Time> times = Arrays.stream(seconds)
                .mapToObj(at -> Time.of(Instant.ofEpochSecond(at - 500_000)))
                .toList();
        Map<String, Object> fields = Map.of(
                "every",
                "1m",
                "aggregate",
                Queries.pick(random, List.of("last", "sum")),
                "fill",
                Queries.pick(random, List.of("none", "previous")),
                "asOf",
                "1970-01-07");
        try (TempFolder one = TempFolder.create();
                TempFolder other = TempFolder.create();
                Engine stored = Engine.openOrCreate(one.path());
                Engine stepped = Engine.openOrCreate(other.path())) {
            stored.add(Series.of("a", values).withTimes(times));
            View view = View.read(fields);
            Points points = stored.points("a", 0, 100_000, view, Cancellation.NONE);
            assertTrue(points.values().size() > 10_000);
            stepped.add(Series.of(
                            "a",
                            points.values().stream().mapToDouble(value -> value).toArray())
                    .withTimes(points.times()));
            assertEquals(stepped.points("a", 9_000, 50), stored.points("a", 9_000, 50, view, Cancellation.NONE));
            assertEquals(
                    stepped.overview("a", 70, 12_000, 33),
                    stored.overview("a", 70, 12_000, 33, view, Cancellation.NONE));
            for (String text : List.of(
                    "{'like': {'series': 'a', 'from': '1970-01-02T03:00', 'to': '1970-01-02T15:00'}, 'mode': 'correlation'}",
                    "{'like': {'series': 'a', 'last': 30}, 'align': '1h'}",
                    "{'shape': 'v', 'duration': [20, 24], 'limit': 200}",
                    "{'contour': 'U3', 'runs': true, 'tiebreak': 'length'}",
                    "{'contour': 'UDU', 'swing': 0.5, 'endsWithin': 9000}")) {
                ObjectNode plain = Queries.json(text).put("horizon", 700);
                ObjectNode viewed = plain.deepCopy().setAll(Queries.JSON.<ObjectNode>valueToTree(fields));
                SearchResult expected = stepped.search(Queries.query(plain));
                SearchResult found = stored.search(Queries.query(viewed));
                assertFalse(expected.hits().isEmpty(), text);
                assertEquals(expected.hits(), found.hits(), text);
                assertEquals(expected.outcome(), found.outcome(), text);
            }
        }
    }

    @Test
    void aHugeFillIsRefusedWithTheStepThatWouldDo(@TempDir Path folder) {
        try (Engine index = Engine.openOrCreate(folder)) {
            index.add(Series.of("a", 1, 2, 3)
                    .withTimes(Stream.of("2000-01-01T00:00", "2000-01-01T00:01", "2020-01-01T00:00")
                            .map(Time::parse)
                            .toList()));
            ObjectNode query = Queries.json("{'contour': 'U', 'every': '1s', 'fill': 'previous'}");
            String message = assertThrows(ShapeseekException.class, () -> index.search(Queries.query(query)))
                    .getMessage();
            assertTrue(message.contains("use every 10s or longer"), message);
            assertEquals(
                    2,
                    index.search(Queries.query(query.put("maxGap", "1h").put("contour", "[UR]59")))
                            .total());
        }
    }
}
