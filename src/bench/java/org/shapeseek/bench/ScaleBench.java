package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.shapeseek.testing.Queries;

/** How indexing and searching grow with the data. */
final class ScaleBench {
    private static final List<SearchBench.Row> ROWS = List.of(
            SearchBench.exact(16),
            SearchBench.nearest(32),
            new SearchBench.Row("nearly every window", 16, "'mode': 'delta-gamma', 'gamma': 120"));
    private static final int TIMED = 21;

    private ScaleBench() {}

    static void run(List<Dataset> datasets) throws IOException, InterruptedException {
        Report.table(
                "Indexing under a 512 MB heap, and searching under 256 MB",
                "data",
                "index s",
                "M points/s",
                "bytes/point",
                "index heap MB",
                "exact 16 ms",
                "nearest 32 ms",
                "match-all ms",
                "search heap MB");
        for (Dataset data : datasets) {
            double seconds = data.reindex();
            int heap = Product.peakHeap();
            double points = data.values().length;
            List<Object> cells = new ArrayList<>(
                    List.of(data.name, seconds, points / seconds / 1e6, bytes(data.index) / points, heap));
            try (Product.Served served = new Product.Served(data.index);
                    Connection server = new Connection(served.uri)) {
                for (SearchBench.Row row : ROWS) {
                    cells.add(median(server, data, row));
                }
            }
            cells.add(Product.peakHeap());
            Report.row(cells.toArray());
            data.forget();
        }
    }

    private static double median(Connection server, Dataset data, SearchBench.Row row) throws IOException {
        Random random = new Random(3);
        ObjectNode fields = Queries.json("{" + row.fields() + "}");
        List<JsonNode> results = new ArrayList<>();
        for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end || results.size() < TIMED + 3; ) {
            results.add(server.search(data.query(random, row.length(), fields)));
        }
        return Report.median(SearchBench.millis(results.subList(results.size() - TIMED, results.size())));
    }

    private static long bytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
