package org.shapeseek.discovery.compare;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.concurrent.ParallelLoop;
import org.shapeseek.sweep.Kernels;

/**
 * What one request for anomalies or motifs runs with.
 *
 * @param progress is told about what share of the work is done, from any thread
 */
public record Job(Kernels kernels, int threads, Cancellation cancellation, DoubleConsumer progress) {
    /** Below this many windows, starting another thread costs more than it gains. */
    private static final int WINDOWS_PER_THREAD = 10_000;

    /** The same for the part of the work from one share to another. */
    public Job part(double from, double to) {
        return new Job(kernels, threads, cancellation, share -> progress.accept(from + share * (to - from)));
    }

    /** The same on one thread, with no word of its progress. */
    public Job alone() {
        return new Job(kernels, 1, cancellation, _ -> {});
    }

    /** Runs a worker on as many threads as so many windows are worth. A failure on one stops the others at their next check. */
    public void run(int windows, Consumer<Cancellation> worker) throws IOException {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Cancellation shared = () -> {
            cancellation.check();
            if (failure.get() != null) {
                throw new CancellationException();
            }
        };
        ParallelLoop.run(Math.clamp(windows / WINDOWS_PER_THREAD, 1, threads), () -> {
            try {
                worker.accept(shared);
            } catch (RuntimeException | Error e) {
                if (failure.compareAndSet(null, e)) {
                    throw e;
                }
            }
            return false;
        });
    }
}
