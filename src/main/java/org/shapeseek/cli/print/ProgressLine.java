package org.shapeseek.cli.print;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.write.ProgressListener;
import org.shapeseek.text.Text;

/**
 * One line on a terminal that tells how a long job is going, and is gone when it ends. The total is not known while files
 * are still being read, so it shows counts, unless it is told a {@link #share}. Anywhere but on a terminal it prints nothing.
 */
public final class ProgressLine implements ProgressListener, AutoCloseable {
    private static final String ERASE = "\r\033[K";
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final Console console;
    private final long started = System.nanoTime();
    private final LongAdder expected = new LongAdder();
    private final LongAdder done = new LongAdder();
    private volatile @Nullable String stage;
    private volatile double share = Double.NaN;
    private boolean closed;

    public ProgressLine(Console console) {
        this.console = console;
        if (console.terminal()) {
            Thread.ofPlatform().daemon().start(() -> {
                do {
                    LockSupport.parkNanos(PERIOD.toNanos());
                } while (draw());
            });
        }
    }

    @Override
    public void expect(long points) {
        expected.add(points);
    }

    @Override
    public void advance(long points) {
        done.add(points);
    }

    @Override
    public void stage(String name) {
        stage = name;
    }

    /** Tells what share of the work is done, from 0 to 1. */
    public void share(double fraction) {
        share = fraction;
    }

    private synchronized boolean draw() {
        if (!closed) {
            long points = done.sum();
            String doing = requireNonNullElse(stage, points < expected.sum() ? "indexing" : "reading");
            String counts = points == 0
                    ? (Double.isNaN(share) ? "" : (int) (100 * share) + "%, ")
                    : Text.grouped(points) + " of " + Text.count(expected.sum(), "point") + " so far, ";
            console.err().print(ERASE + doing + ": " + counts + (System.nanoTime() - started) / 1_000_000_000 + " s");
            console.err().flush();
        }
        return !closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (console.terminal()) {
            console.err().print(ERASE);
            console.err().flush();
        }
    }
}
