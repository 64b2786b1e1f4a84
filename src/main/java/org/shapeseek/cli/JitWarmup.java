package org.shapeseek.cli;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Query;
import org.shapeseek.series.ShapeseekException;

/**
 * Searches in the background for a server's first moments. Vector code is hundreds of times slower until the JIT has
 * compiled it, and the first visitor should not be the one who waits for that.
 */
final class JitWarmup implements AutoCloseable {
    private static final Duration LONGEST = Duration.ofSeconds(2);
    private static final int MAX_SEARCHES = 200;
    private static final int TIMEOUT_MS = 250;

    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    JitWarmup(Engine index) {
        running = CompletableFuture.runAsync(
                () -> run(index), Thread.ofPlatform().name("rehearsal").daemon()::start);
    }

    private void run(Engine index) {
        Random random = new Random(1);
        long end = System.nanoTime() + LONGEST.toNanos();
        for (int i = 0; i < MAX_SEARCHES && !closed && end - System.nanoTime() > 0; i++) {
            double[] walk = random.doubles(12 + random.nextInt(20), -1, 1).toArray();
            Arrays.parallelPrefix(walk, Double::sum);
            try {
                index.search(Query.builder()
                        .pattern(walk)
                        .horizon(1)
                        .timeoutMs(TIMEOUT_MS)
                        .build());
            } catch (ShapeseekException _) {
                // A search that times out has done its job, and a real one reports any other fault.
            }
        }
    }

    /** Waits for the search that is under way, so that the index can be closed. */
    @Override
    public void close() {
        closed = true;
        running.join();
    }
}
