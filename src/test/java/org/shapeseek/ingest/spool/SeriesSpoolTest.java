package org.shapeseek.ingest.spool;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.TimeKind;

class SeriesSpoolTest {
    private record Point(long time, double value) {}

    @Property(tries = 200, seed = "1")
    void pointsComeBackInStableTimeOrderWhateverTheCapacity(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int order = random.nextInt(3);
        Map<String, List<Point>> expected = new TreeMap<>();
        try (SeriesSpool spool = new SeriesSpool(1 + random.nextInt(300), Map.of())) {
            Map<String, SeriesSink.PointAppender> tracks = new HashMap<>();
            for (int row = 0; row < 400; row++) {
                String name = "s" + random.nextInt(4);
                Point point = new Point(order == 0 ? row : order == 1 ? -row : random.nextInt(-20, 20), row);
                expected.computeIfAbsent(name, _ -> new ArrayList<>()).add(point);
                tracks.computeIfAbsent(
                                name,
                                _ -> spool.open(() -> new SeriesSink.SeriesHeader(name, Map.of(), TimeKind.UTC, true)))
                        .add(point.time(), point.value());
            }
            expected.values().forEach(points -> points.sort(Comparator.comparingLong(Point::time)));
            Map<String, List<Point>> actual = new TreeMap<>();
            SeriesSpool.SeriesIterator walk = spool.walk(false);
            for (SeriesSource series = walk.next(); series != null; series = walk.next()) {
                long[] times = new long[400];
                double[] values = new double[400];
                int count = series.points().open().fill(times, values, 0, 400);
                actual.put(
                        series.name(),
                        IntStream.range(0, count)
                                .mapToObj(i -> new Point(times[i], values[i]))
                                .toList());
            }
            assertEquals(expected, actual);
        }
    }
}
