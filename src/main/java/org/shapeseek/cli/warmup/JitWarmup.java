package org.shapeseek.cli.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.http.Limits;
import org.shapeseek.http.Server;
import org.shapeseek.json.Json;
import org.shapeseek.json.Requests;
import org.shapeseek.json.Responses;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchResult;
import org.shapeseek.series.ShapeseekException;

/**
 * Searches as the page does, in the background, for a server's first moments. Vector code is hundreds of times slower
 * until the JIT has compiled it, and the first visitor should not be the one who waits for that. It pauses while
 * clients keep the server busy.
 */
public final class JitWarmup implements AutoCloseable {
    /** A pattern's length and the options that go with it, as JSON. Each takes another path through the kernels. */
    record Search(int length, String options) {
        /** The body of a request for a fresh random walk. */
        String body(Random random) {
            double[] walk = random.doubles(length, -1, 1).toArray();
            Arrays.parallelPrefix(walk, Double::sum);
            return "{\"pattern\": " + Arrays.toString(walk) + ", \"limit\": 10, \"horizon\": 10, " + options + "}";
        }
    }

    static final List<Search> SEARCHES = List.of(
            new Search(14, "\"mode\": \"nearest\""),
            new Search(60, "\"mode\": \"correlation\""),
            new Search(40, "\"mode\": \"nearest\""),
            new Search(7, "\"mode\": \"correlation\", \"duration\": \"20-40\""));

    private static final Duration LONGEST = Duration.ofSeconds(5);
    private static final Duration ONE_SEARCH = Duration.ofMillis(250);
    private static final int MAX_SEARCHES = 200;

    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    public JitWarmup(Engine index, Server server) {
        running = CompletableFuture.runAsync(
                () -> run(index, server), Thread.ofPlatform().name("warm-up").daemon()::start);
    }

    private void run(Engine index, Server server) {
        Random random = new Random(1);
        long end = System.nanoTime() + LONGEST.toNanos();
        for (int i = 0; i < MAX_SEARCHES && !closed && end - System.nanoTime() > 0; ) {
            if (server.isSearching()) {
                LockSupport.parkNanos(ONE_SEARCH.toNanos());
            } else {
                search(index, SEARCHES.get(i++ % SEARCHES.size()).body(random));
            }
        }
    }

    private static void search(Engine index, String body) {
        try {
            Query query = Requests.search(Json.parse(body.getBytes(UTF_8), Limits.USUAL.depth()))
                    .toQuery();
            SearchResult result = index.search(query, Cancellation.NONE.within(ONE_SEARCH, null));
            Json.write(json -> Responses.result(json, result), OutputStream.nullOutputStream());
        } catch (ShapeseekException | IOException _) {
            // A search that times out has done its job, and a real one reports any other fault.
        }
    }

    /** Waits for the search that is under way, so that the index can be closed. */
    @Override
    public void close() {
        closed = true;
        running.join();
    }
}
