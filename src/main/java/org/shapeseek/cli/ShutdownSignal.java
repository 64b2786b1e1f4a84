package org.shapeseek.cli;

import java.util.concurrent.CompletableFuture;
import org.shapeseek.ingest.spool.TemporaryFiles;

/** Lets a command wait for SIGTERM or Ctrl-C, and holds the JVM until the command has closed this. */
final class ShutdownSignal implements AutoCloseable {
    private final CompletableFuture<Boolean> requested = new CompletableFuture<>();
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

    /** Runs the callback once a signal can be handled, and then waits for the signal. */
    void await(Runnable ready) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            requested.complete(true);
            finished.join();
            TemporaryFiles.deleteAll(); // Halting does not wait for other hooks.
            // A server that was asked to stop, and did, has not failed: its status is 0, and not the signal's.
            Runtime.getRuntime().halt(0);
        }));
        ready.run();
        requested.join();
    }

    @Override
    public void close() {
        finished.complete(true);
    }
}
