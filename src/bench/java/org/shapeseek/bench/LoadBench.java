package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.doubles.DoubleLists;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.testing.Queries;

/** Searches and appends side by side on loopback, and then too many at once. It fails on a lost write, a wrong answer or a 500. */
final class LoadBench {
    private static final int WRITERS = 4;
    private static final int POINTS_PER_APPEND = 10;
    private static final long PHASE_NANOS = 10_000_000_000L;

    private final Dataset data = new Dataset("walk-10");
    private final AtomicIntegerArray acknowledged = new AtomicIntegerArray(WRITERS);
    private final Map<ObjectNode, JsonNode> answers = new LinkedHashMap<>();

    private LoadBench() {}

    static void run() throws IOException, InterruptedException {
        new LoadBench().measure();
    }

    private void measure() throws IOException, InterruptedException {
        data.values();
        Path index = Product.WORK.resolve("load.index");
        IOUtils.rm(index);
        Product.time("", "index", data.file(), "--index", index);
        Report.table(
                "Mixed load on " + data.name + " under a 256 MB heap",
                "phase",
                "clients",
                "searches/s",
                "appends/s",
                "503s/s",
                "exact 16 median ms",
                "p99 ms",
                "heap MB so far");
        try (Product.Served served = new Product.Served(index)) {
            Random random = new Random(7);
            try (Connection server = new Connection(served.uri)) {
                for (int i = 0; i < 200; i++) {
                    ObjectNode query = data.query(
                            random,
                            16,
                            Queries.json(i < 180 ? "{'mode': 'exact'}" : "{}").put("series", data.name));
                    answers.put(query, server.search(query).get("hits"));
                }
            }
            phase("usual", served.uri, 8, 0);
            phase("overload", served.uri, 8, 100);
            phase("usual again", served.uri, 8, 0);
        }
        try (Shapeseek stored = Shapeseek.open(index)) {
            for (int writer = 0; writer < WRITERS; writer++) {
                List<Double> expected = IntStream.range(0, acknowledged.get(writer))
                        .mapToObj(i -> (double) i)
                        .toList();
                SearchBench.agree(
                        "the index",
                        expected,
                        stored.points("live" + writer, 0, Shapeseek.MAX_POINTS).values(),
                        Queries.json("{}"));
            }
        }
    }

    private void phase(String name, URI uri, int quick, int slow) throws IOException {
        List<ObjectNode> queries = List.copyOf(answers.keySet());
        Map<String, LongAdder> counts = new ConcurrentHashMap<>();
        DoubleList millis = DoubleLists.synchronize(new DoubleArrayList());
        AtomicInteger roles = new AtomicInteger();
        long end = System.nanoTime() + PHASE_NANOS;
        ParallelLoop.run(WRITERS + quick + slow, () -> {
            int role = roles.getAndIncrement();
            Random random = new Random(role);
            try (Connection server = new Connection(uri)) {
                for (long started; (started = System.nanoTime()) < end; ) {
                    boolean isQuick = role >= WRITERS && role < WRITERS + quick;
                    boolean done = role < WRITERS
                            ? append(server, role)
                            : search(server, queries.get(isQuick ? random.nextInt(180) : random.nextInt(180, 200)));
                    counts.computeIfAbsent(!done ? "busy" : role < WRITERS ? "append" : "search", _ -> new LongAdder())
                            .increment();
                    if (isQuick) {
                        millis.add((System.nanoTime() - started) / 1e6);
                    }
                    LockSupport.parkNanos(done ? 0 : 100_000_000);
                }
            }
            return false;
        });
        Function<String, Double> rate =
                kind -> counts.getOrDefault(kind, new LongAdder()).sum() / (PHASE_NANOS / 1e9);
        Report.row(
                name,
                WRITERS + quick + slow,
                rate.apply("search"),
                rate.apply("append"),
                rate.apply("busy"),
                Report.median(millis.doubleStream()),
                Report.quantile(millis.doubleStream(), 0.99),
                Product.peakHeap());
    }

    private boolean append(Connection server, int writer) throws IOException {
        int from = acknowledged.get(writer);
        List<Integer> values =
                IntStream.range(from, from + POINTS_PER_APPEND).boxed().toList();
        boolean done = succeeded(server.post("/api/v1/points?series=live" + writer, "{\"values\": " + values + "}"));
        acknowledged.addAndGet(writer, done ? POINTS_PER_APPEND : 0);
        return done;
    }

    private boolean search(Connection server, ObjectNode query) throws IOException {
        Connection.Reply reply = server.post("/api/v1/search", query.toString());
        if (succeeded(reply)) {
            SearchBench.agree(
                    "the loaded server",
                    answers.get(query),
                    Queries.JSON.readTree(reply.body()).get("hits"),
                    query);
        }
        return reply.status() == 200;
    }

    private static boolean succeeded(Connection.Reply reply) throws IOException {
        if (reply.status() != 200 && reply.status() != 503) {
            throw new IOException("the server answered " + reply);
        }
        return reply.status() == 200;
    }
}
