package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Outcome;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.Written;
import org.shapeseek.testing.Archive;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;

/** Holds an engine's answers to random questions against the oracle's. */
final class EngineDuel {
    private EngineDuel() {}

    /** Pieces overlap, as daily downloads do, and part only where the time moves on. */
    static void appendInPieces(Engine index, Archive archive, String name) {
        List<Time> times = archive.times().get(name);
        Random random = new Random(times.size());
        for (int end = 0; end < times.size(); ) {
            int from = times.indexOf(times.get(Math.max(0, end - random.nextInt(20))));
            int to = Math.min(times.size(), end + 1 + random.nextInt(90));
            Written written = index.append(archive.series(name, from, to));
            assertEquals(
                    List.of(to - end, end - from, to), List.of((int) written.added(), (int) written.skipped(), (int)
                            written.series().points()));
            end = to;
        }
    }

    static void duel(Engine index, Archive archive, Random random, String kind) {
        double[] own = archive.values().get("m");
        int length = 2 + random.nextInt(9);
        int start = random.nextInt(own.length - length + 1);
        ObjectNode full =
                archive.filter(random, Queries.search(random, kind, Arrays.copyOfRange(own, start, start + length)));
        full.put("horizon", Queries.pick(random, List.of(1, 5, 90)))
                .put(
                        "strategy",
                        Queries.pick(random, List.of(Strategy.values())).toString());
        ObjectNode asked = full.deepCopy();
        if (random.nextBoolean() && !List.of("contour", "parameterized").contains(kind)) {
            full.set("pattern", Queries.JSON.valueToTree(Arrays.copyOfRange(own, start, start + length)));
            asked.set(
                    "like",
                    full.putObject("like")
                            .put("series", "m")
                            .put("start", start)
                            .put("length", length));
            asked.remove("pattern");
        }
        if (archive.isWrongClock(full)) {
            assertTrue(assertThrows(ShapeseekException.class, () -> index.search(Queries.query(asked)))
                    .getMessage()
                    .contains("all the chosen series"));
            return;
        }
        List<Oracle.Found> matches = archive.matches(full);
        SearchResult result = index.search(Queries.query(asked));
        assertEquals(Oracle.best(matches, full, length), Oracle.Answer.of(result), asked.toString());
        assertEquals(archive.windows(full).size(), result.plan().windows(), asked.toString());
        int horizon = full.get("horizon").asInt();
        assertChanges(
                archive,
                result.hits().stream().map(Oracle.Found::of).toList(),
                length - 1,
                horizon,
                result.outcome().hits());
        assertChanges(
                archive,
                archive.windows(full),
                length - 1,
                horizon,
                result.outcome().baseline());
        assertEquals(
                result.hits().size(),
                result.outcome().tooRecent() + result.outcome().hits().count());
        result.hits().forEach(hit -> assertWhole(archive, hit, horizon));
        if (!kind.equals("nearest")) {
            List<Hit> all = new ArrayList<>();
            index.searchAll(Queries.query(asked.without(List.of("limit", "spacing"))), all::add);
            assertEquals(matches, all.stream().map(Oracle.Found::of).toList(), asked.toString());
            all.forEach(hit -> assertWhole(archive, hit, horizon));
        }
    }

    private static void assertWhole(Archive archive, Hit hit, int horizon) {
        double[] own = archive.values().get(hit.series());
        int end = (int) hit.start() + hit.values().size();
        assertEquals(
                Arrays.stream(own, (int) hit.start(), Math.min(own.length, end + horizon))
                        .mapToObj(value -> value + 0.0)
                        .toList(),
                Stream.concat(hit.values().stream(), hit.next().stream()).toList());
        List<Time> times = archive.times().get(hit.series());
        assertEquals(List.of(times.get((int) hit.start()), times.get(end - 1)), List.of(hit.from(), hit.to()));
    }

    private static void assertChanges(
            Archive archive, List<Oracle.Found> windows, int last, int horizon, Outcome.Changes actual) {
        DoubleList changes = new DoubleArrayList();
        DoubleList percents = new DoubleArrayList();
        for (Oracle.Found window : windows) {
            double[] own = archive.values().get(window.series());
            int end = (int) window.start() + last;
            if (end + horizon < own.length) {
                changes.add(own[end + horizon] - own[end]);
                percents.add(own[end] > 0 ? 100 * (own[end + horizon] - own[end]) / own[end] : Double.NaN);
            }
        }
        assertEquals(
                Stream.of(1.0, -1.0, 0.0)
                        .map(sign -> (int) changes.doubleStream()
                                .filter(change -> Math.signum(change) == sign)
                                .count())
                        .toList(),
                List.of(actual.up(), actual.down(), actual.flat()));
        assertEquals(changes.size(), actual.count());
        assertMedian(changes, actual.medianChange());
        assertMedian(percents, actual.medianPercent());
    }

    private static void assertMedian(DoubleList all, Double actual) {
        double[] sorted = all.doubleStream().sorted().toArray();
        if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
            assertNull(actual);
        } else {
            double low = sorted[(sorted.length - 1) / 2];
            double high = sorted[sorted.length / 2];
            assertEquals((low + high) / 2, actual, 1e-6 * (Math.abs(low) + Math.abs(high)));
        }
    }
}
