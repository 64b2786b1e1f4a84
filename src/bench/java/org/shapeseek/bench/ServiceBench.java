package org.shapeseek.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.doubles.DoubleLists;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.testing.Queries;

/** The product from outside: requests a second, and a cold start. */
final class ServiceBench {
    private static final int CLIENTS = 16;
    private static final int SECONDS = 20;
    /** The JIT shares the cores with the load, so a new server takes a while to reach its pace. */
    private static final int ROUNDS = 4;

    private static final int COLD_RUNS = 15;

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

    static void coldStart() throws IOException, InterruptedException {
        Path index = Product.WORK.resolve("demo.index");
        IOUtils.rm(index);
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/org/shapeseek/cli/demo"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".csv")).toList()) {
                Product.time("", "index", file, "--index", index);
            }
        }
        double[] seconds = new double[COLD_RUNS];
        for (int i = 0; i < COLD_RUNS; i++) {
            seconds[i] = Product.time("", "search", "--pattern", "9 7 5 3 1 2 4 6 8 " + i, "--index", index);
        }
        Report.table("One nearest search of the demo data, from a cold command line", "median s", "slowest s");
        Report.row(Report.median(Arrays.stream(seconds)), Report.quantile(Arrays.stream(seconds), 1));
    }
}
