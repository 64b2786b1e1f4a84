package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.testing.Queries;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** What a search through a view costs a warm server, in processor time for each stored point. */
final class ViewBench {
    private static final int LENGTH = 7;
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    /** Long enough for the ticks in which the system counts processor time. */
    private static final Duration ROUND = Duration.ofSeconds(1);

    private static final int ROUNDS = 5;
    private static final List<String> VIEWS =
            List.of("'every': '1h'", "'every': '1h', 'aggregate': 'last'", "'every': '1h', 'fill': 'previous'");

    private ViewBench() {}

    static void run(Dataset data) throws IOException, InterruptedException {
        Report.table(
                "Hourly steps over " + Text.grouped(data.points) + " points, one a minute, under a 256 MB heap",
                "view",
                "median ms",
                "processor ns a stored point");
        long windows = Math.ceilDiv(data.points, 60) - LENGTH + 1L;
        try (Product.Served served = new Product.Served(index(data));
                Connection server = new Connection(served.uri)) {
            for (String view : VIEWS) {
                JsonNode query = Queries.json("{'pattern': [1, 4, 2, 5, 3, 6, 0], " + view + "}");
                repeat(server, query, windows, WARM_UP);
                DoubleList millis = new DoubleArrayList();
                DoubleList nanos = new DoubleArrayList();
                for (int round = 0; round < ROUNDS; round++) {
                    Duration before = served.processorTime();
                    DoubleList own = repeat(server, query, windows, ROUND);
                    nanos.add(served.processorTime().minus(before).toNanos() / (double) own.size() / data.points);
                    millis.addAll(own);
                }
                Report.row(
                        view.replace("'", ""),
                        Report.median(millis.doubleStream()),
                        Report.median(nanos.doubleStream()));
            }
        }
    }

    /** Returns each search's milliseconds. It fails if one does not see every hour. */
    private static DoubleList repeat(Connection server, JsonNode query, long windows, Duration time)
            throws IOException {
        DoubleList millis = new DoubleArrayList();
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            JsonNode reply = server.search(query);
            if (reply.at("/plan/windows").asLong() != windows) {
                throw new IOException(query + " should search " + windows + " windows, got " + reply.get("plan"));
            }
            millis.add(reply.get("tookMs").asDouble());
        }
        return millis;
    }

    /** The data's values with a time each minute, which are indexed on first use. */
    private static Path index(Dataset data) throws IOException, InterruptedException {
        Path index = Product.WORK.resolve(data.name + "-minutes.index");
        if (!Files.exists(index)) {
            Path file = Product.WORK.resolve("minutes.csv");
            Path partial = Product.WORK.resolve("partial.index");
            IntSupplier next = Dataset.generator(data.name.substring(0, data.name.indexOf('-')));
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("time,level\n");
                for (int i = 0; i < data.points; i++) {
                    out.write(Instant.ofEpochSecond(60L * i) + "," + Decimals.format(next.getAsInt() / 100.0) + "\n");
                }
            }
            IOUtils.rm(partial);
            Product.time("512m", "index", file, "--index", partial);
            Files.move(partial, index);
            Files.delete(file);
        }
        return index;
    }
}
