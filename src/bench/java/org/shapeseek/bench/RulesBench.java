package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.shapeseek.testing.Queries;

/** Times turning points and runs on a warm server, each beside the search that it is measured against. */
final class RulesBench {
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final int TIMED = 51;

    private RulesBench() {}

    static void run(Dataset data) throws IOException, InterruptedException {
        data.values();
        Random random = new Random(2);
        Map<String, Supplier<ObjectNode>> rows = new LinkedHashMap<>();
        rows.put(
                "head and shoulders, swing 8%",
                () -> Queries.json(
                        "{'pattern': [1, 3, 2, 4, 2, 3, 1], 'mode': 'exact', 'ties': 'any', 'swing': '8%', 'tiebreak': 'correlation'}"));
        rows.put(
                "nearest 32",
                () -> data.query(
                        random, 32, Queries.json("{" + SearchBench.nearest(32).fields() + "}")));
        rows.put("R4 with runs", () -> Queries.json("{'contour': 'R4', 'runs': true}"));
        rows.put("R4, counted", () -> Queries.json("{'contour': 'R4', 'limit': 0}"));
        Map<String, List<JsonNode>> results = new LinkedHashMap<>();
        try (Product.Served served = new Product.Served(data.index);
                Connection server = new Connection(served.uri)) {
            for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
                for (Supplier<ObjectNode> query : rows.values()) {
                    server.search(query.get());
                }
            }
            for (int i = 0;
                    i < TIMED;
                    i++) { // The rows take turns, so that a slow moment of the machine hits them alike.
                for (Map.Entry<String, Supplier<ObjectNode>> row : rows.entrySet()) {
                    results.computeIfAbsent(row.getKey(), _ -> new ArrayList<>())
                            .add(server.search(row.getValue().get()));
                }
            }
        }
        Report.table(data.name + ": turning points and runs", "query", "matches", "median ms");
        results.forEach((label, own) ->
                Report.row(label, own.getFirst().get("total").asText(""), Report.median(SearchBench.millis(own))));
    }
}
