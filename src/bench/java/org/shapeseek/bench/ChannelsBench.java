package org.shapeseek.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.series.Series;
import org.shapeseek.testing.Queries;

/** What channels that share their times cost a warm server, beside a search of one series. */
final class ChannelsBench {
    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final int POINTS = 2_000_000;
    private static final int WALKS = 10;
    private static final int LENGTH = 128;
    private static final String RANK =
            "'mode': 'correlation', 'like': {'series': '%s', 'start': %d, 'length': " + LENGTH + "}";
    private static final String OWN = "'series': 'walks/0', " + RANK;

    /** A search, whose example's series and start are still to be filled in, and its channels. */
    private record Row(String label, String alone, String with) {}

    private ChannelsBench() {}

    static void run(List<Dataset> heartbeats, Pattern labels, int pairs) throws IOException, InterruptedException {
        Report.table("channels, in " + pairs + " pairs", "search", "alone, ms", "with channels, ms", "median ratio");
        measure(
                walks(),
                "walks/0",
                List.of(
                        new Row("3 walks", OWN, "['1', '2']"),
                        new Row("10 walks", OWN, "['1', '2', '3', '4', '5', '6', '7', '8', '9']"),
                        new Row("a valve that is open 1% of the time", OWN, "[{'channel': 'valve', 'minValue': 1}]"),
                        new Row("a valve that is never open", OWN, "[{'channel': 'valve', 'minValue': 2}]"),
                        new Row(
                                "a rising channel",
                                OWN,
                                "[{'channel': '1', 'pattern': [0, 1], 'minSimilarity': 0.9, 'weight': 0}]"),
                        new Row(
                                "a valve, with few matches",
                                "'series': 'walks/0', 'contour': 'U14'",
                                "[{'channel': 'valve', 'maxValue': 0}]")),
                labels,
                pairs);
        for (Dataset data : heartbeats) {
            if (!Files.exists(data.index)) {
                data.reindex();
            }
            String example;
            try (Engine index = Engine.open(data.index)) {
                List<String> names = new ArrayList<>();
                index.forEach("*MLII", (info, _) -> names.add(info.name()));
                example = names.getFirst();
            }
            measure(
                    data.index,
                    example,
                    List.of(new Row("both leads of the heartbeats", "'series': '%1$s', " + RANK, "['*']")),
                    labels,
                    pairs);
        }
    }

    /** An index of independent walks in hundredths and a valve, which is made on first use. */
    private static Path walks() throws IOException {
        Path folder = Product.WORK.resolve("channels.index");
        if (Files.exists(folder)) {
            return folder;
        }
        Path partial = Product.WORK.resolve("channels.partial");
        IOUtils.rm(partial);
        try (Shapeseek index = Shapeseek.openOrCreate(partial)) {
            for (int i = 0; i <= WALKS; i++) {
                Random random = new Random(i);
                double[] values = new double[POINTS];
                long level = 0;
                for (int at = 0; at < POINTS; at++) {
                    level += Math.round(100 * random.nextGaussian());
                    values[at] = i < WALKS ? level / 100.0 : at % 100_000 >= 99_000 ? 1 : 0;
                }
                index.add(Series.of("walks/" + (i < WALKS ? i : "valve"), values));
            }
        }
        return Files.move(partial, folder);
    }

    private static void measure(Path index, String example, List<Row> rows, Pattern labels, int pairs)
            throws IOException, InterruptedException {
        try (Product.Served served = new Product.Served(index);
                Connection server = new Connection(served.uri)) {
            for (Row row : rows.stream()
                    .filter(each -> labels.matcher(each.label).find())
                    .toList()) {
                Random random = new Random(7);
                List<double[]> times = new ArrayList<>();
                for (int i = 0; i < pairs; i++) {
                    for (long end = System.nanoTime() + WARM_UP.toNanos(); i == 0 && System.nanoTime() < end; ) {
                        pair(server, row, example, new Random(System.nanoTime()));
                    }
                    times.add(pair(server, row, example, random));
                }
                Report.row(
                        row.label,
                        Report.median(times.stream().mapToDouble(pair -> pair[0])),
                        Report.median(times.stream().mapToDouble(pair -> pair[1])),
                        Report.median(times.stream().mapToDouble(pair -> pair[1] / pair[0])));
            }
        }
    }

    private static double[] pair(Connection server, Row row, String example, Random random)
            throws IOException, InterruptedException {
        String fields = row.alone.formatted(example, random.nextInt(100_000));
        return new double[] {
            server.search(Queries.json("{" + fields + "}")).get("tookMs").asDouble(),
            server.search(Queries.json("{" + fields + ", 'with': " + row.with + "}"))
                    .get("tookMs")
                    .asDouble()
        };
    }
}
