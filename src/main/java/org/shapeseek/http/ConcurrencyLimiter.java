package org.shapeseek.http;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.MemoryAllowance;
import org.shapeseek.query.Query;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;

/**
 * Bounds the work that is under way. A request takes its place once its body has arrived, and gives it up before its
 * reply is written, so a slow client holds only the memory of its own data. Long searches have only half the places,
 * and take turns on the cores, so that there is always room and time for quick ones. Streams, batches and uploads work
 * while they talk to their client, and so have separate limits. So do anomalies and motifs, which may run for
 * minutes: they hold nothing that a search waits for, but for a part of the memory.
 */
final class ConcurrencyLimiter {
    static final int CORES = Math.max(2, Runtime.getRuntime().availableProcessors());

    static final int MAX_WAITING_FOR_ALERTS = 256;

    private static final long POLL_MILLIS = 10;

    /** A batch that has run this long is long work, however quick each of its searches is. */
    private static final Duration QUICK_BATCH = Duration.ofMillis(100);

    /** Each uses all the cores, so more would only slow searches. The second lets small ones pass a large one. */
    private static final int DISCOVERIES_AT_ONCE = 2;

    private final Limits limits;
    private final Semaphore searches;
    private final Semaphore writes;
    private final Semaphore longSearches;
    private final Semaphore streams;
    private final Semaphore uploads;
    private final Semaphore discoveries;
    private final Semaphore discoveryTurns = new Semaphore(DISCOVERIES_AT_ONCE, true);
    private final Semaphore alertWaits = new Semaphore(MAX_WAITING_FOR_ALERTS);
    private final Semaphore cores = new Semaphore(CORES, true);

    /** Indexing an upload may take a good part of the heap, so one goes at a time. */
    private final Semaphore indexing = new Semaphore(1, true);

    private final MemoryBudget memory;

    /** The part of that memory which anomalies and motifs may hold between them. */
    private final MemoryBudget discoveryMemory;

    private final AtomicInteger requests = new AtomicInteger();
    private volatile boolean draining;
    private volatile boolean stopping;

    ConcurrencyLimiter(Limits limits) {
        this.limits = limits;
        searches = new Semaphore(limits.searches());
        writes = new Semaphore(limits.writes());
        longSearches = new Semaphore(half());
        streams = new Semaphore(half());
        uploads = new Semaphore(limits.writes());
        discoveries = new Semaphore(half());
        memory = new MemoryBudget(limits.memory());
        discoveryMemory = new MemoryBudget(discoveryBytes());
    }

    private long discoveryBytes() {
        return limits.memory() / 4 * 3;
    }

    private int half() {
        return Math.max(1, limits.searches() / 2);
    }

    /** The most requests that can hold a place at once. */
    int places() {
        return limits.searches() + 2 * half() + 2 * limits.writes() + MAX_WAITING_FOR_ALERTS;
    }

    /** One attempt to acquire a resource. It takes about {@link #POLL_MILLIS} if it fails. */
    private interface Attempt {
        boolean succeeds() throws InterruptedException;
    }

    /** What one request holds. */
    final class Permit implements Cancellation, AutoCloseable {
        final MemoryBudget.Share body = memory.new Share();

        private final MemoryBudget.Share reply = memory.new Share();
        private final MemoryBudget.Share discovery = discoveryMemory.new Share();
        private final Set<Semaphore> held = new HashSet<>();
        private final boolean write;
        private volatile Cancellation clock = Cancellation.NONE;
        private long started;

        /** What limits the waiting for memory or a core: in a search, its own time limit too. */
        private Cancellation waiting = this;

        private Permit(boolean write) {
            this.write = write;
        }

        private void take(Semaphore places, String what) {
            if (!held.contains(places) && !places.tryAcquire()) {
                throw busy("the server has too many " + what + " under way");
            }
            held.add(places);
        }

        private void awaitTurn(Semaphore turns) {
            if (!held.contains(turns)) {
                await(() -> turns.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS));
                held.add(turns);
            }
        }

        private void release(Semaphore places) {
            if (held.remove(places)) {
                places.release();
            }
        }

        /** Takes a place for a search, a read or a change, and starts the time limit. */
        void startWork() {
            take(write ? writes : searches, write ? "changes" : "searches");
            started = System.nanoTime();
            startClock();
        }

        /** Starts the time limit, or starts it again. */
        void startClock() {
            clock = Cancellation.NONE.within(limits.time(), null);
        }

        @Override
        public void check() {
            clock.check();
            if (stopping) {
                throw busy("the server is stopping");
            }
        }

        /** Moves to one of the places for work that writes to its client as it goes. */
        void beforeStreaming() {
            take(streams, "streams and batches");
            release(searches);
        }

        /**
         * Moves to one of the places for anomalies and motifs, and starts their time limit. The work waits for its turn when it
         * first reserves memory, so that a refusal need not.
         *
         * @param cancellation ends the waiting
         */
        MemoryAllowance beforeDiscovery(Cancellation cancellation) {
            take(discoveries, "requests for anomalies and motifs");
            release(searches);
            clock = Cancellation.NONE.within(limits.discoveryTime(), null);
            waiting = cancellation;
            return new MemoryAllowance() {
                @Override
                public long capacity() {
                    return body.capBeside(discoveryBytes());
                }

                @Override
                public void reserve(long bytes) {
                    awaitTurn(discoveryTurns);
                    if (!tryHold(bytes)) {
                        await(() -> {
                            Thread.sleep(POLL_MILLIS);
                            return tryHold(bytes);
                        });
                    }
                }
            };
        }

        /** Holds all of these bytes or none, so that two requests that grow cannot wait for each other. */
        private boolean tryHold(long bytes) {
            if (discovery.tryResize(bytes) && reply.tryResize(bytes)) {
                return true;
            }
            discovery.resize(0);
            reply.resize(0);
            return false;
        }

        /** Takes one of the places for requests that wait for an alert, and have no time limit but their own. */
        void beforeWaitingForAlerts() {
            take(alertWaits, "requests that wait for alerts");
        }

        /** Whether the server is about to stop, so that a request should wait for nothing more. */
        boolean isDraining() {
            return draining;
        }

        /** Takes one of the places for files that are arriving. */
        void beforeUpload() {
            take(uploads, "uploads");
        }

        /** Waits for the turn to index a file that has arrived, and for about this much memory. */
        void beforeIndexing(long bytes) {
            long arrived = System.nanoTime();
            waiting = () -> {
                check();
                if (System.nanoTime() - arrived > limits.time().toNanos()) {
                    throw busy("another upload or a large request is under way");
                }
            };
            awaitTurn(indexing);
            reserve(bytes);
        }

        /** Waits until there is memory for the most that a search can return. */
        void beforeSearch(Query query) {
            waiting = SearchSpec.of(query).timed(this);
            reserve(ReplySizes.atMost(SearchSpec.of(query), limits.pattern()));
            if (held.contains(streams) && System.nanoTime() - started > QUICK_BATCH.toNanos()) {
                awaitTurn(cores);
            }
        }

        /** Waits until there is memory for a reply of at most this size. A core is never held meanwhile. */
        void reserve(long bytes) {
            long wanted = body.capBeside(bytes);
            if (!reply.tryResize(wanted)) {
                takeLongPlace();
                await(() -> {
                    Thread.sleep(POLL_MILLIS);
                    return reply.tryResize(wanted);
                });
            }
        }

        @Override
        public void beforeLongWork() {
            takeLongPlace();
            awaitTurn(cores);
        }

        private void takeLongPlace() {
            if (held.contains(searches)) {
                take(longSearches, "long searches");
            }
        }

        private void await(Attempt attempt) {
            try {
                while (!attempt.succeeds()) {
                    waiting.check();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw busy("the server is stopping");
            }
        }

        /** Gives up what only the work needed, and keeps the memory of a reply of this size. */
        void beforeReply(long bytes) {
            for (Semaphore places : Set.of(
                    cores,
                    indexing,
                    longSearches,
                    searches,
                    writes,
                    uploads,
                    discoveries,
                    discoveryTurns,
                    alertWaits)) {
                release(places);
            }
            discovery.resize(0);
            reply.resize(body.capBeside(bytes));
        }

        @Override
        public void close() {
            beforeReply(0);
            release(streams);
            body.resize(0);
            requests.decrementAndGet();
        }
    }

    Permit admit(boolean write) {
        if (draining) {
            throw busy("the server is stopping");
        }
        requests.incrementAndGet();
        return new Permit(write);
    }

    int waitingForAlerts() {
        return MAX_WAITING_FOR_ALERTS - alertWaits.availablePermits();
    }

    int searchesUnderWay() {
        return limits.searches()
                - searches.availablePermits()
                + 2 * half()
                - streams.availablePermits()
                - discoveries.availablePermits();
    }

    /** Admits no more, gives what is under way this long to end, and then stops the searches and waits as long again. */
    void drain(Duration grace) {
        draining = true;
        long started = System.nanoTime();
        while (requests.get() > 0 && System.nanoTime() - started < 2 * grace.toNanos()) {
            stopping = System.nanoTime() - started > grace.toNanos();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        stopping = true;
    }

    private static ShapeseekException busy(String cause) {
        return new ShapeseekException(ShapeseekException.Code.BUSY, null, cause + "; try again in a second");
    }
}
