package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** What a named shape costs a warm server on plain data beside prices, and with a warp. */
final class ShapesBench {
    private static final Path INDEX = Product.WORK.resolve("plain.index");
    private static final int POINTS = 2_000_000;
    private static final Duration WARM_UP = Duration.ofSeconds(4);
    private static final List<String> PLAIN = List.of("constant", "counter", "uneven counter");

    private ShapesBench() {}

    static void run(Dataset stocks, String jvmOptions, int pairs) throws IOException, InterruptedException {
        double[] prices = Arrays.copyOf(stocks.values(), POINTS);
        if (!Files.exists(INDEX)) {
            double[] uneven = new Random(1).ints(POINTS, 0, 20).asDoubleStream().toArray();
            Arrays.parallelPrefix(uneven, Double::sum);
            try (Engine engine = Engine.openOrCreate(INDEX)) {
                engine.add(Series.of("prices", prices));
                engine.add(Series.of("constant", new double[POINTS]));
                engine.add(Series.of(
                        "counter", IntStream.range(0, POINTS).asDoubleStream().toArray()));
                engine.add(Series.of("uneven counter", uneven));
            }
        }
        Report.table("spike in 2 M points, in " + pairs + " pairs", "data", "ms", "prices, ms", "median ratio");
        try (Product.Served served = new Product.Served(INDEX, jvmOptions);
                Connection server = new Connection(served.uri)) {
            for (String series : PLAIN) {
                compare(server, series, spike(series), spike("prices"), series.equals(PLAIN.getFirst()), pairs);
            }
        }
        Report.table("double-bottom in the stocks", "query", "ms", "no warp, ms", "median ratio");
        try (Product.Served served = new Product.Served(stocks.index, jvmOptions);
                Connection server = new Connection(served.uri)) {
            compare(
                    server,
                    "warp 10%",
                    Queries.json("{'shape': 'double-bottom', 'warp': '10%'}"),
                    Queries.json("{'shape': 'double-bottom'}"),
                    true,
                    pairs);
        }
    }

    private static JsonNode spike(String series) {
        return Queries.json("{'shape': 'spike'}").put("series", series);
    }

    private static void compare(Connection server, String label, JsonNode query, JsonNode base, boolean cold, int pairs)
            throws IOException {
        for (long end = System.nanoTime() + WARM_UP.toNanos(); cold && System.nanoTime() < end; ) {
            server.search(query);
            server.search(base);
        }
        double[] own = new double[pairs];
        double[] other = new double[pairs];
        for (int i = 0; i < pairs; i++) {
            own[i] = server.search(query).get("tookMs").asDouble();
            other[i] = server.search(base).get("tookMs").asDouble();
        }
        Report.row(
                label,
                Report.median(Arrays.stream(own)),
                Report.median(Arrays.stream(other)),
                Report.median(IntStream.range(0, pairs).mapToDouble(i -> own[i] / other[i])));
    }
}
