package org.shapeseek.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** Anomalies and motifs on a warm server with a 1 GB heap, against the whole matrix profile in C. */
final class DiscoveryBench {
    private static final Path INDEX = Product.WORK.resolve("discovery.index");
    private static final Path HEARTBEATS = Path.of("..", "shared", "data", "archive", "ecg.zip");
    private static final Duration WARM_UP = Duration.ofSeconds(2);
    private static final Duration TIMING = Duration.ofSeconds(2);

    private record Row(String kind, String series, int length, int limit) {
        String label() {
            return kind + ", " + series + ", m = " + length + ", limit " + limit;
        }

        Row on(String other) {
            return new Row(kind, other, length, limit);
        }

        double millis(Connection server) throws IOException {
            JsonNode request = Queries.json("{}")
                    .put("series", series)
                    .put("duration", length)
                    .put("limit", limit);
            return server.ask("/api/v1/" + kind, request).get("tookMs").asDouble();
        }
    }

    private static final List<Row> ROWS = List.of(
            new Row("anomalies", "walk-1", 64, 10),
            new Row("anomalies", "walk-1", 256, 10),
            new Row("anomalies", "walk-1", 1024, 10),
            new Row("anomalies", "heartbeat", 288, 10),
            new Row("motifs", "walk-1", 256, 1),
            new Row("motifs", "walk-1", 1024, 1),
            new Row("motifs", "heartbeat", 288, 5),
            new Row("anomalies", "noise", 256, 10),
            new Row("motifs", "noise", 256, 1));

    private static final List<Row> GROWTH = List.of(ROWS.get(1), ROWS.get(4));

    private DiscoveryBench() {}

    static void run(String architecture, String jvmOptions, Pattern wanted) throws IOException, InterruptedException {
        List<Row> rows = ROWS.stream()
                .filter(row -> wanted.matcher(row.label()).find())
                .filter(row -> !row.series.equals("heartbeat") || new Dataset("ecg").isAvailable())
                .toList();
        List<Row> growth = GROWTH.stream()
                .filter(row -> wanted.matcher("growth of " + row.kind).find())
                .toList();
        try (Engine engine = Engine.openOrCreate(INDEX)) {
            for (Row row : rows) {
                store(engine, row.series);
            }
            if (!growth.isEmpty()) {
                store(engine, "walk-1");
                store(engine, "walk-10");
            }
        }
        ProfilePeer peer = new ProfilePeer(architecture);
        try (Product.Served served = new Product.Served(INDEX, "-Xmx1g " + jvmOptions)) {
            Report.table("Anomalies and motifs", "work", "ms", "C ms", "times C");
            for (Row row : rows) {
                double own = warmMillis(served, row);
                double theirs = peer.millis(values(row.series), row.length);
                Report.row(row.label(), own, theirs, theirs / own);
            }
            Report.table("Growth with the length of a walk", "work", "1 M points, ms", "10 M points, ms", "ratio");
            for (Row row : growth) {
                double small = warmMillis(served, row);
                try (Connection server = new Connection(served.uri)) {
                    double large = row.on("walk-10").millis(server);
                    Report.row("growth of " + row.kind + ", m = " + row.length, small, large, large / small);
                }
            }
        }
    }

    private static double warmMillis(Product.Served served, Row row) throws IOException {
        try (Connection server = new Connection(served.uri)) {
            medianMillis(server, row, WARM_UP);
            return medianMillis(server, row, TIMING);
        }
    }

    /** Asks again and again for so long, and at least once. */
    private static double medianMillis(Connection server, Row row, Duration time) throws IOException {
        DoubleStream.Builder millis = DoubleStream.builder();
        long end = System.nanoTime() + time.toNanos();
        do {
            millis.add(row.millis(server));
        } while (System.nanoTime() < end);
        return Report.median(millis.build());
    }

    private static void store(Engine engine, String series) throws IOException {
        if (engine.series(series, null, 1).total() == 0) {
            engine.add(Series.of(series, values(series)));
        }
    }

    private static double[] values(String series) throws IOException {
        if (series.equals("noise")) {
            return DoubleStream.generate(new Random(1)::nextGaussian)
                    .limit(100_000)
                    .toArray();
        }
        if (series.equals("heartbeat")) {
            try (FileSystem zip = FileSystems.newFileSystem(HEARTBEATS)) {
                return Files.readAllLines(zip.getPath("100.csv"), UTF_8).stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))))
                        .toArray();
            }
        }
        IntSupplier hundredths = Dataset.generator("walk");
        return IntStream.range(0, new Dataset(series).points)
                .mapToDouble(_ -> hundredths.getAsInt() / 100.0)
                .toArray();
    }
}
