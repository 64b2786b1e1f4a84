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
import org.apache.lucene.util.IOUtils;
import org.shapeseek.testing.Queries;

/** How indexing and searching grow with the data. */
final class ScaleBench {
    private static final List<SearchBench.Row> ROWS = List.of(
            SearchBench.exact(16),
            SearchBench.nearest(32),
            new SearchBench.Row("nearly every window", 16, "'mode': 'delta-gamma', 'gamma': 120"));
    private static final int TIMED = 21;
    private static final int ROUNDS = 3;
    private static final int COLUMNS = 30_000;
    private static final String PYTHON = "/usr/bin/python3";
    private static final String READ_WITH_PANDAS = """
            import sys, zipfile, pandas
            with zipfile.ZipFile(sys.argv[1]) as archive:
                for name in archive.namelist():
                    pandas.read_csv(archive.open(name), parse_dates=[0])
            """;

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
        againstPandas();
        wideAgainstLong();
    }

    private static void againstPandas() throws IOException, InterruptedException {
        Dataset stocks = new Dataset("stocks");
        if (!stocks.isAvailable() || !hasPandas()) {
            return;
        }
        Report.table("Indexing the stocks, and reading them with pandas, in turn", "index s", "pandas s");
        for (int round = 0; round < ROUNDS; round++) {
            double ours = stocks.reindex();
            long started = System.nanoTime();
            Product.output(new ProcessBuilder(
                            PYTHON, "-c", READ_WITH_PANDAS, stocks.file().toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT));
            Report.row(ours, (System.nanoTime() - started) / 1e9);
        }
    }

    private static boolean hasPandas() throws InterruptedException {
        try {
            Product.output(new ProcessBuilder(PYTHON, "-c", "import pandas"));
            return true;
        } catch (IOException e) {
            System.out.println("\nSkipped pandas: " + PYTHON + " cannot import it.");
            return false;
        }
    }

    /** The same series of three points, with a column for each and with a row for each point. */
    private static void wideAgainstLong() throws IOException, InterruptedException {
        Random random = new Random(1);
        StringBuilder wide = new StringBuilder("date");
        StringBuilder tall = new StringBuilder("series,date,value\n");
        for (int column = 0; column < COLUMNS; column++) {
            wide.append(",s").append(column);
        }
        for (String date : List.of("2020-01-01", "2020-01-02", "2020-01-03")) {
            wide.append('\n').append(date);
            for (int column = 0; column < COLUMNS; column++) {
                double value = random.nextInt(10_000) / 100.0;
                wide.append(',').append(value);
                tall.append("s" + column + "," + date + "," + value + "\n");
            }
        }
        Report.table("Indexing 30,000 series of 3 points, in turn", "as columns s", "as rows s");
        for (int round = 0; round < ROUNDS; round++) {
            Report.row(index("wide", wide), index("long", tall));
        }
    }

    private static double index(String name, CharSequence text) throws IOException, InterruptedException {
        Path index = Product.WORK.resolve(name + ".index");
        IOUtils.rm(index);
        return Product.time(
                "512m", "index", Files.writeString(Product.WORK.resolve(name + ".csv"), text), "--index", index);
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
