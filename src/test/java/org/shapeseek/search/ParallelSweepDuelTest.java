package org.shapeseek.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.json.Requests;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.testing.Oracle;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shape;

/** A sweep that is large enough to be shared among threads, against the oracle. */
class ParallelSweepDuelTest {
    @Property(tries = 2, seed = "1")
    void threadsThatShareASweepFindWhatTheOracleFinds(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        // The planner prices each chunk, so small chunks make a short series worth several threads.
        Profile profile = new Profile(Profile.standard().grams(), 16, 8);
        Shape shape = Queries.pick(random, List.of(Shape.TIES, Shape.CENTS, Shape.PERIODIC));
        Map<String, double[]> archive = Map.of("m", shape.make(random, 70_000));
        try (TestIndex index = new TestIndex(profile, archive)) {
            for (String kind : Queries.KINDS) {
                ObjectNode query = Queries.rule(random, kind, Queries.cut(random, archive.get("m"), 4, 16))
                        .put("strategy", "sweep")
                        .put("limit", 150)
                        .put("spacing", Queries.pick(random, List.of(1, 5)));
                Oracle.Answer expected = Oracle.search(archive, query);
                SearchSpec spec = Requests.search(query);
                for (Kernels kernels : TestIndex.KERNELS) {
                    OverlappingThreads threads = new OverlappingThreads();
                    try (Snapshot snapshot = index.snapshot()) {
                        ShardResult found = new SearchExecutor(kernels, threads, 4)
                                .view(snapshot)
                                .search(spec, threads);
                        assertEquals(
                                expected.hits(),
                                found.hits().stream().map(Oracle.Found::of).toList(),
                                query::toString);
                        assertEquals(expected.total(), spec.isRanking() ? null : found.total(), query::toString);
                    }
                    assertTrue(threads.overlapped(), () -> "one thread swept alone for " + query);
                }
            }
        }
    }

    /**
     * A sweep checks for cancellation before each chunk. This holds each helper thread at its first chunk until the
     * caller has reached one too, so that both take part however the threads are scheduled.
     */
    private static final class OverlappingThreads implements Executor, Cancellation {
        private final Thread caller = Thread.currentThread();
        private final Set<Thread> sweeping = ConcurrentHashMap.newKeySet();
        private final Semaphore helperArrived = new Semaphore(0);
        private final CountDownLatch callerArrived = new CountDownLatch(1);

        @Override
        public void execute(Runnable share) {
            Thread.ofPlatform().daemon().start(() -> {
                try {
                    share.run();
                } finally {
                    helperArrived.release();
                }
            });
            helperArrived.acquireUninterruptibly();
        }

        @Override
        public void check() {
            if (Thread.currentThread().equals(caller)) {
                if (!sweeping.isEmpty()) {
                    callerArrived.countDown();
                }
            } else if (sweeping.add(Thread.currentThread())) {
                helperArrived.release();
                try {
                    assertTrue(callerArrived.await(1, TimeUnit.MINUTES), "the caller took no chunk");
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }
        }

        boolean overlapped() {
            return callerArrived.getCount() == 0;
        }
    }
}
