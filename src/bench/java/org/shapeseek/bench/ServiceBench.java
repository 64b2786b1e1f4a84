package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.doubles.DoubleLists;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.testing.Queries;

/** The product from outside: requests a second, and a cold start. */
final class ServiceBench {
    private static final int CLIENTS = 16;
    private static final int SECONDS = 20;
    /** The JIT shares the cores with the load, so a new server takes a while to reach its pace. */
    private static final int ROUNDS = 4;

    private static final int COLD_RUNS = 5;
    private static final String LIKE = "--like AAPL/Close --last 60 --mode ";
    private static final List<String> COLD_SEARCHES = List.of(
            LIKE + "exact",
            LIKE + "nearest",
            LIKE + "correlation",
            LIKE + "correlation --warp 5%",
            LIKE + "almost --tolerance 0.5",
            LIKE + "delta-gamma --delta 15 --gamma 240",
            LIKE + "value",
            LIKE + "value --delta 2 --transpose",
            "--pattern 1,2,3,2,1,4,5,4,3,2,1,2 --mode parameterized --delta 1 --gamma 6",
            "--pattern 1,4,2,5,2,4,1 --swing 8%");

    private static final Duration WARM_UP = Duration.ofSeconds(8);
    private static final List<String> PAGE_SEARCHES = List.of(
            "'like': {'series': 'AAPL/Close', 'last': 14}",
            "'like': {'series': 'AAPL/Close', 'last': 60}",
            "'pattern': [1, 4, 2, 5, 2, 4, 1], 'mode': 'correlation', 'duration': '30-250'");

    private ServiceBench() {}

    static void throughput(Dataset data) throws IOException, InterruptedException {
        data.values();
        Report.table(
                "exact 16 on " + data.name + ", from " + CLIENTS + " clients on the same machine",
                "seconds since start",
                "queries/s",
                "median ms",
                "p99 ms",
                "errors");
        try (Product.Served served = new Product.Served(data.index)) {
            for (int round = 0; round < ROUNDS; round++) {
                DoubleList millis = new DoubleArrayList();
                long errors = flood(data, served.uri, millis);
                Report.row(
                        round * SECONDS + " to " + (round + 1) * SECONDS,
                        millis.size() / (double) SECONDS,
                        Report.median(millis.doubleStream()),
                        Report.quantile(millis.doubleStream(), 0.99),
                        errors);
            }
        }
    }

    /** Each pattern is cut from the data, so an answer without a hit is an error too. */
    private static long flood(Dataset data, URI uri, DoubleList millis) throws IOException {
        long end = System.nanoTime() + SECONDS * 1_000_000_000L;
        ObjectNode fields = Queries.json("{'mode': 'exact'}");
        DoubleList shared = DoubleLists.synchronize(millis);
        LongAdder errors = new LongAdder();
        ParallelLoop.run(CLIENTS, () -> {
            try (Connection server = new Connection(uri)) {
                while (System.nanoTime() < end) {
                    String query =
                            data.query(ThreadLocalRandom.current(), 16, fields).toString();
                    long started = System.nanoTime();
                    Connection.Reply reply = server.post("/api/v1/search", query);
                    shared.add((System.nanoTime() - started) / 1e6);
                    errors.add(reply.status() == 200 && reply.body().contains("\"start\"") ? 0 : 1);
                }
            }
            return false;
        });
        return errors.sum();
    }

    /** Times whole processes. The searches take turns, so that a slow minute of the machine falls on all alike. */
    static void coldSearches(Dataset data, String jvmOptions) throws IOException, InterruptedException {
        data.values();
        double[][] seconds = new double[COLD_SEARCHES.size()][COLD_RUNS];
        for (int run = 0; run < COLD_RUNS; run++) {
            for (int i = 0; i < seconds.length; i++) {
                Stream<String> words = Stream.of(("search " + COLD_SEARCHES.get(i)).split(" ", -1));
                seconds[i][run] = Product.timeWith(
                        jvmOptions,
                        Stream.concat(words, Stream.of("--index=" + data.index)).toArray());
            }
        }
        Report.table("One search of " + data.name + " from a cold command line", "search", "median s", "times exact");
        double exact = Report.median(Arrays.stream(seconds[0]));
        for (int i = 0; i < seconds.length; i++) {
            double median = Report.median(Arrays.stream(seconds[i]));
            Report.row(COLD_SEARCHES.get(i), median, median / exact);
        }
    }

    /** Times each of the page's searches as the first on a new server, and again once that server is warm. */
    static void firstSearches(Dataset data, String jvmOptions) throws IOException, InterruptedException {
        data.values();
        Report.table(
                "The page's first search of " + data.name + " on a new server",
                "search",
                "seconds since start",
                "first ms",
                "warm ms",
                "times warm");
        for (String search : PAGE_SEARCHES) {
            JsonNode query = Queries.json("{'limit': 10, 'horizon': 10, " + search + "}");
            for (int pause : List.of(0, 5)) {
                try (Product.Served served = new Product.Served(data.index, jvmOptions);
                        Connection server = new Connection(served.uri)) {
                    Thread.sleep(Duration.ofSeconds(pause));
                    double first = millis(server, query);
                    DoubleList later = new DoubleArrayList();
                    for (long end = System.nanoTime() + WARM_UP.toNanos(); System.nanoTime() < end; ) {
                        later.add(millis(server, query));
                    }
                    double warm = Report.median(later.doubleStream().skip(later.size() / 2));
                    Report.row(search, pause, first, warm, first / warm);
                }
            }
        }
    }

    private static double millis(Connection server, JsonNode query) throws IOException {
        long started = System.nanoTime();
        server.search(query);
        return (System.nanoTime() - started) / 1e6;
    }
}
