package org.shapeseek.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.scan.StreamScanner;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** How a scan's time for a point grows with the number and the length of its exact patterns. */
final class ScanBench {
    private static final int POINTS = 5_000_000;

    private ScanBench() {}

    static void run() {
        double[] walk = IntStream.generate(Dataset.generator("walk"))
                .limit(POINTS)
                .asDoubleStream()
                .toArray();
        double[] rising = IntStream.range(0, POINTS).asDoubleStream().toArray();
        Report.table(
                "Scanning " + Text.count(POINTS, "point") + " for exact patterns",
                "text",
                "patterns",
                "length",
                "ns/point",
                "hits");
        Random random = new Random(6);
        for (int count : List.of(1, 10, 1000)) {
            measure(
                    "walk",
                    walk,
                    random.ints(count, 0, POINTS - 20)
                            .mapToObj(at -> Arrays.copyOfRange(walk, at, at + 20))
                            .toList());
        }
        for (int length : List.of(8, 4000)) {
            double[] falling = Arrays.copyOf(rising, length);
            falling[length - 1] = -1; // It matches all the way, and fails at its last point.
            measure("rising", rising, List.of(falling));
        }
    }

    private static void measure(String name, double[] text, List<double[]> patterns) {
        List<Query> queries = patterns.stream()
                .map(pattern ->
                        Query.builder().pattern(pattern).mode(Mode.EXACT).build())
                .toList();
        long[] hits = {0};
        double[] nanos = new double[5];
        for (int i = 0; i < nanos.length; i++) {
            hits[0] = 0;
            StreamScanner.Feed feed =
                    new StreamScanner(queries, (_, _) -> hits[0]++).open(name, Map.of(), () -> TimeKind.NUMBER);
            long started = System.nanoTime();
            for (double value : text) {
                feed.add(0, value);
            }
            nanos[i] = (System.nanoTime() - started) / (double) text.length;
        }
        Report.row(name, patterns.size(), patterns.getFirst().length, Report.median(Arrays.stream(nanos)), hits[0]);
    }
}
