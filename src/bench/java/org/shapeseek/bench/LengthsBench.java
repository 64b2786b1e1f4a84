package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.testing.Queries;

/** What every length of a range costs a warm server, beside 24 of them. */
final class LengthsBench {
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final List<String> SEARCHES = List.of(
            "'shape': 'double-bottom'",
            "'shape': 'double-bottom', 'minSimilarity': 0.93, 'minHeight': '20%'",
            "'shape': 'double-bottom', 'flipped': true",
            "'shape': 'double-bottom', 'horizon': 20",
            "'shape': 'head-and-shoulders'");

    private LengthsBench() {}

    static void run(Dataset data, Pattern rows, int pairs) throws IOException, InterruptedException {
        data.values();
        Report.table(
                data.name + ": every length against 24, in " + pairs + " pairs",
                "query",
                "24 lengths, ms",
                "every length, ms",
                "median ratio");
        try (Product.Served served = new Product.Served(data.index);
                Connection server = new Connection(served.uri)) {
            for (String fields : SEARCHES.stream().filter(rows.asPredicate()).toList()) {
                JsonNode some = Queries.json("{" + fields + ", 'lengths': 24}");
                JsonNode all = Queries.json("{" + fields + "}");
                for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
                    server.search(some);
                    server.search(all);
                }
                double[] few = new double[pairs];
                double[] many = new double[pairs];
                for (int i = 0; i < pairs; i++) {
                    few[i] = server.search(some).get("tookMs").asDouble();
                    many[i] = server.search(all).get("tookMs").asDouble();
                }
                Report.row(
                        fields.replace("'", ""),
                        Report.median(Arrays.stream(few)),
                        Report.median(Arrays.stream(many)),
                        Report.median(IntStream.range(0, pairs).mapToDouble(i -> many[i] / few[i])));
            }
        }
    }
}
