package org.shapeseek.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.query.Strategy;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Time;

/**
 * The mapping, manifests and chunks that release bf52dde stored on a node, in {@code format-1}. They must never be made
 * again. The series "appended" was written in three appends, "prices" replaced an earlier one, and a fourth was deleted.
 */
final class ReleasedIndex {
    private ReleasedIndex() {}

    private static String file(String name) throws IOException {
        try (InputStream in = ReleasedIndex.class.getResourceAsStream("format-1/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    private static List<Time> times(int count, IntFunction<String> time) {
        return IntStream.range(0, count).mapToObj(time).map(Time::parse).toList();
    }

    /** Restores it to a cluster, and holds it against a local index of the same series, before and after the same writes. */
    static void assertReadsAndTakesWrites(Cluster cluster, Path folder) throws IOException {
        try (RestClient rest = new RestClient(cluster)) {
            rest.send("PUT", "/" + cluster.index(), file("mapping.json"), Cancellation.NONE)
                    .ok();
            assertFalse(rest.send(
                            "POST",
                            "/" + cluster.index() + "/_bulk?refresh=true",
                            file("documents.ndjson"),
                            Cancellation.NONE)
                    .ok()
                    .path("errors")
                    .asBoolean());
        }
        try (Engine released = ClusterBackend.open(cluster, false, null);
                Engine local = Engine.openOrCreate(folder)) {
            local.add(Series.of("appended", values(90, n -> n * n % 17)));
            local.add(Series.of("prices", values(28, n -> (1000 + n * 37 % 101) / 100.0))
                    .withTimes(times(28, n -> "2024-02-%02d".formatted(n + 1)))
                    .withLabels(Map.of("unit", "€")));
            local.add(Series.of("Zürich/wind", values(40, StrictMath::sin))
                    .withTimes(times(40, "2024-03-01T10:%02d:30Z"::formatted)));
            assertAlike(local, released);
            for (Engine index : List.of(local, released)) {
                index.append(Series.of("appended", values(25, n -> n % 3)));
                index.add(Series.of("prices", 3, 1, 2));
                index.add(Series.of("new", 1, 2, 1));
                index.delete("Zürich/wind");
            }
            assertAlike(local, released);
        }
    }

    private static void assertAlike(Engine expected, Engine actual) {
        assertEquals(expected.series("*", null, 9), actual.series("*", null, 9));
        for (SeriesInfo info : expected.series("*", null, 9).series()) {
            assertEquals(expected.points(info.name(), 0, 999), actual.points(info.name(), 0, 999));
        }
        for (Strategy strategy : Strategy.values()) {
            Query query = Query.builder()
                    .pattern(0, 1, 4, 9, 16, 8, 2, 15)
                    .horizon(20)
                    .strategy(strategy)
                    .build();
            SearchResult result = actual.search(query);
            assertFalse(result.hits().isEmpty());
            assertEquals(expected.search(query).hits(), result.hits());
        }
    }
}
