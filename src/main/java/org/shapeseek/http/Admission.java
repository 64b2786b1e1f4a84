package org.shapeseek.http;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.shapeseek.query.Query;
import org.shapeseek.query.Watch;
import org.shapeseek.series.ShapeseekException;

/**
 * Bounds the work that is under way. What does not fit is refused at once. Long searches have only half the places, and
 * take turns on the cores, so that there is always room and time for quick ones.
 */
final class Admission {
    private static final long POLL_MILLIS = 10;

    private final Limits limits;
    private final Semaphore searches;
    private final Semaphore writes;
    private final Semaphore longSearches;
    private final Semaphore cores =
            new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true);
    private final Semaphore bodyKilobytes;
    private volatile boolean draining;
    private volatile boolean stopping;

    Admission(Limits limits) {
        this.limits = limits;
        searches = new Semaphore(limits.searches());
        writes = new Semaphore(limits.writes());
        longSearches = new Semaphore(Math.max(1, limits.searches() / 2));
        // A body of numbers takes many times its size while it is parsed.
        bodyKilobytes = new Semaphore((int)
                ((Math.max(limits.body(), Runtime.getRuntime().maxMemory() / 32) >> 10)
                        + limits.searches()
                        + limits.writes()));
    }

    /** One request's place. */
    final class Ticket implements Watch, AutoCloseable {
        private final Deque<Runnable> held = new ArrayDeque<>();
        private volatile Watch clock = Watch.NONE;
        private boolean isLong;
        private int kilobytes;

        private void take(Semaphore places, int count, String what) {
            if (draining || !places.tryAcquire(count)) {
                throw busy(draining ? "the server is stopping" : "the server has too many " + what + " under way");
            }
            held.push(() -> places.release(count));
        }

        /** Makes room for a body that has grown to this many bytes. */
        void hold(long bytes) {
            int more = (int) Math.ceilDiv(bytes, 1024) - kilobytes;
            if (more > 0) {
                take(bodyKilobytes, more, "large requests");
                kilobytes += more;
            }
        }

        /** Starts the time limit, or starts it again. */
        void startClock() {
            clock = Watch.NONE.within(limits.time(), null);
        }

        @Override
        public void check() {
            clock.check();
            if (stopping) {
                throw busy("the server is stopping");
            }
        }

        /** Takes one of the places for long work, but no core: a stream spends most of its time waiting for its client. */
        void beforeStreaming() {
            if (!isLong) {
                take(longSearches, 1, "long searches");
                isLong = true;
            }
        }

        /** The watch of a search, whose waiting for a core counts against its own time limit too. */
        Watch of(Query query) {
            Watch waiting = query.watched(this);
            return new Watch() {
                @Override
                public void check() {
                    Ticket.this.check();
                }

                @Override
                public void beforeLongWork() {
                    awaitCore(waiting);
                }
            };
        }

        @Override
        public void beforeLongWork() {
            awaitCore(this);
        }

        private void awaitCore(Watch waiting) {
            if (isLong) {
                return;
            }
            beforeStreaming();
            try {
                while (!cores.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    waiting.check();
                }
                held.push(cores::release);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw busy("the server is stopping");
            }
        }

        @Override
        public void close() {
            held.forEach(Runnable::run);
            held.clear();
        }
    }

    Ticket admit(boolean write) {
        Ticket ticket = new Ticket();
        ticket.take(write ? writes : searches, 1, write ? "changes" : "searches");
        ticket.startClock();
        return ticket;
    }

    int searchesUnderWay() {
        return limits.searches() - searches.availablePermits();
    }

    /** Admits no more, gives what is under way this long to end, and then stops the searches and waits as long again. */
    void drain(Duration grace) {
        draining = true;
        long started = System.nanoTime();
        while ((searchesUnderWay() > 0 || writes.availablePermits() < limits.writes())
                && System.nanoTime() - started < 2 * grace.toNanos()) {
            stopping = System.nanoTime() - started > grace.toNanos();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        stopping = true;
    }

    private static ShapeseekException busy(String cause) {
        return new ShapeseekException(ShapeseekException.Code.BUSY, null, cause + "; try again in a second");
    }
}
