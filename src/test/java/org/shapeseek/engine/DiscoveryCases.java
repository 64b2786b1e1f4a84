package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.discovery.anomaly.AnomalyFinder;
import org.shapeseek.json.Json;
import org.shapeseek.json.Requests;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.AnomalyResult;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.MotifResult;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.testing.HardSeries;
import org.shapeseek.testing.Seeds;

/** Anomalies and motifs on any back end: their answers, their progress, and what they say where they find nothing. */
public final class DiscoveryCases {
    private DiscoveryCases() {}

    private static DiscoverySpec spec(DiscoverySpec.Kind kind, String body) {
        return Requests.discovery(kind, Json.parse(body.replace('\'', '"').getBytes(StandardCharsets.UTF_8), 9));
    }

    private static AnomalyResult anomalies(Engine index, String body) {
        List<Double> shares = new ArrayList<>();
        AnomalyResult result =
                index.anomalies(spec(DiscoverySpec.Kind.ANOMALIES, body), Cancellation.NONE, shares::add);
        assertEquals(shares.stream().sorted().distinct().toList(), shares);
        assertEquals(1, shares.getLast());
        return result;
    }

    private static MotifResult motifs(Engine index, String body) {
        return index.motifs(spec(DiscoverySpec.Kind.MOTIFS, body), Cancellation.NONE, _ -> {});
    }

    /** The folder is for a local index with the same series. */
    public static void run(Engine index, Path folder) {
        try (Engine local = Engine.openOrCreate(folder)) {
            Random random = Seeds.random(0);
            for (int i = 0; i < 6; i++) {
                Series series = Series.of("s" + i, HardSeries.make(random, 100 + 30 * i))
                        .withLabels(Map.of("odd", "" + i % 2));
                index.add(series);
                local.add(series);
            }
            sameAnswers(index, local);
        }
        index.add(Series.of("days", 1, 4, 2, 8, 5, 7)
                .withTimes(IntStream.rangeClosed(1, 6)
                        .mapToObj(day -> Time.parse("2024-01-0" + day))
                        .toList()));
        notes(index);
        errors(index);
    }

    private static void sameAnswers(Engine index, Engine local) {
        for (String fields :
                List.of("'duration': [4, 12]", "'duration': 5, 'every': 2, 'from': 20, 'against': {'to': 70}")) {
            List<Anomaly> oneByOne = IntStream.range(0, 6)
                    .mapToObj(i -> anomalies(local, "{'limit': 9, 'series': 's" + i + "', " + fields + "}"))
                    .flatMap(result -> result.anomalies().stream())
                    .sorted(AnomalyFinder.ORDER)
                    .limit(9)
                    .toList();
            AnomalyResult together = anomalies(index, "{'limit': 9, " + fields + "}");
            assertEquals(9, oneByOne.size());
            assertEquals(oneByOne, together.anomalies());
            assertEquals(List.of(), together.notes());
        }
        String across = "{'series': 's0', 'duration': 8, 'against': {'labels': {'odd': '1'}}}";
        AnomalyResult anomalies = anomalies(index, across);
        assertEquals(5, anomalies.anomalies().size());
        assertEquals(anomalies(local, across).anomalies(), anomalies.anomalies());
        MotifResult motifs = motifs(index, "{'duration': 6}");
        assertFalse(motifs.motifs().isEmpty());
        assertEquals(motifs(local, "{'duration': 6}").motifs(), motifs.motifs());
    }

    private static void notes(Engine index) {
        Map.of(
                        "{'series': 'x'}", "series \"x\" fits no series",
                        "{'labels': {'odd': '2'}}", "labels leaves no series",
                        "{'from': 999}", "from 999 leaves no series",
                        "{'asOf': -1}", "no chosen series has points as of -1",
                        "{'series': 'days'}", "no series is long enough: a window has 16 points, and the longest has 6",
                        "{'series': 'days', 'duration': 4}", "no candidate has a neighbour",
                        "{'series': 's0', 'against': {'series': 'x'}}", "in against, series \"x\" fits no series",
                        "{'series': 's0', 'against': {'from': 150}}", "in against, from 150 leaves no series",
                        "{'series': 's0', 'against': {'to': 4}}", "in against, no series is long enough")
                .forEach((body, note) ->
                        assertStarts(note, anomalies(index, body).notes().getFirst()));
        Map.of(
                        "{'series': 'x', 'duration': 4}", "series \"x\" fits no series",
                        "{'series': 'days', 'duration': 7}", "no series is long enough",
                        "{'series': 'days', 'duration': 3, 'minValue': 6}", "no window of 3 points passes the filters",
                        "{'series': 'days', 'duration': 3, 'minSimilarity': 1}",
                                "no two separate stretches of 3 points")
                .forEach((body, note) ->
                        assertStarts(note, motifs(index, body).notes().getFirst()));
    }

    private static void errors(Engine index) {
        Map.of(
                        "{'duration': '3d'}",
                                "duration 3d is a time, so it needs every, the step to count it in; the usual step here is 1d",
                        "{'series': 's0', 'from': '2024-01'}", "from is for calendar times",
                        "{'series': 's0', 'against': {'to': '2024-01'}}", "in against, to is for calendar times",
                        "{'series': 's0', 'every': 2, 'against': {'series': 'days'}}",
                                "in against, every is a bare number")
                .forEach((body, message) -> assertStarts(
                        message,
                        assertThrows(ShapeseekException.class, () -> anomalies(index, body))
                                .getMessage()));
        DiscoverySpec across = spec(DiscoverySpec.Kind.MOTIFS, "{'duration': 6}");
        assertEquals(
                ShapeseekException.Code.TOO_LARGE,
                assertThrows(
                                ShapeseekException.class,
                                () -> index.motifs(across, Cancellation.NONE, () -> 10_000, _ -> {}))
                        .code());
    }

    private static void assertStarts(String expected, String actual) {
        assertTrue(actual.startsWith(expected), actual);
    }
}
