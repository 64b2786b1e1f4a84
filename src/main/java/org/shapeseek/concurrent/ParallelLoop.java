package org.shapeseek.concurrent;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;

/** Runs the same loop on several threads, the caller's among them. */
@Internal
public final class ParallelLoop {
    /** One turn of the loop. */
    @FunctionalInterface
    public interface Step {
        /** Does one piece of the work, and returns false if none was left. */
        boolean run() throws IOException;
    }

    private ParallelLoop() {}

    /** Repeats the step until it returns false. The first failure stops every thread, and is thrown when all have. */
    public static void run(int threads, Step step) throws IOException {
        if (threads <= 1) {
            for (boolean more = true; more; ) {
                more = step.run();
            }
            return;
        }
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable loop = () -> {
            try {
                for (boolean more = true; more && failure.get() == null; ) {
                    more = step.run();
                }
            } catch (IOException | RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        try (ExecutorService helpers = Executors.newCachedThreadPool()) {
            for (int i = 1; i < threads; i++) {
                helpers.execute(loop);
            }
            loop.run();
        }
        switch (failure.get()) {
            case IOException e -> throw e;
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case null, default -> {}
        }
    }
}
