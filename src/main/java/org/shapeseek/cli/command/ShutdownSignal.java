package org.shapeseek.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

    /** Takes the end of a stream for the signal too. */
    void requestAtEndOf(InputStream in) {
        Thread.ofPlatform().name("input-watcher").daemon().start(() -> {
            try {
                in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException _) {
                // A stream that cannot be read has ended as well.
            }
            requested.complete(true);
        });
    }

    @Override
    public void close() {
        finished.complete(true);
    }
}
