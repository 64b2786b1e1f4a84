package org.shapeseek.index.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * Lets the writers of one index, in this process and in others, take turns. Lucene's lock does the excluding. Two small
 * files beside it say who holds it and that someone wants it; they are only hints, and may be stale or missing.
 */
final class WriterLock {
    private static final String OWNER = "write.owner";
    private static final String WANTED = "write.wanted";
    private static final Duration RETRY = Duration.ofMillis(20);
    private static final Duration FRESH = Duration.ofMillis(300);

    private final Path folder;
    private final Semaphore here = new Semaphore(1, true);

    /** The right to write. Closing it rolls its writer back to the last commit. */
    record HeldLock(IndexWriter writer, Closeable release) implements Closeable {
        @Override
        public void close() throws IOException {
            IOUtils.close(writer, release);
        }
    }

    WriterLock(Path folder) {
        this.folder = folder;
    }

    HeldLock take(Directory directory, LockOptions lockOptions, Supplier<IndexWriterConfig> config) throws IOException {
        long started = System.nanoTime();
        try {
            if (!here.tryAcquire(TimeUnit.NANOSECONDS.convert(lockOptions.patience()), TimeUnit.NANOSECONDS)) {
                throw busy("another change in this process");
            }
            HeldLock heldLock = null;
            try {
                // A writer that is already waiting goes first.
                for (int i = 0; i < 10 && isWantedElsewhere(); i++) {
                    Thread.sleep(RETRY);
                }
                heldLock = new HeldLock(lock(directory, lockOptions, config, started), () -> {
                    hint(OWNER, null);
                    here.release();
                });
                return heldLock;
            } finally {
                if (heldLock == null) {
                    here.release();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting to write");
        }
    }

    private IndexWriter lock(
            Directory directory, LockOptions lockOptions, Supplier<IndexWriterConfig> config, long started)
            throws IOException, InterruptedException {
        for (int tries = 0; ; tries++) {
            try {
                IndexWriter writer = new IndexWriter(directory, config.get());
                hint(WANTED, null);
                hint(
                        OWNER,
                        lockOptions.who() + " (process "
                                + ProcessHandle.current().pid() + ")");
                return writer;
            } catch (LockObtainFailedException e) {
                if (Duration.ofNanos(System.nanoTime() - started).compareTo(lockOptions.patience()) > 0) {
                    throw busy(owner());
                }
                if (tries == FRESH.dividedBy(RETRY)) {
                    lockOptions.told().accept(owner());
                }
                hint(WANTED, lockOptions.who());
                Thread.sleep(RETRY);
            }
        }
    }

    private ShapeseekException busy(String holder) {
        return new ShapeseekException(
                ShapeseekException.Code.BUSY, null, holder + " is writing to the index; try again when it is done");
    }

    /** Whether another writer is waiting, so that one that has nothing uncommitted should step aside. */
    boolean isWanted() {
        return here.hasQueuedThreads() || isWantedElsewhere();
    }

    private boolean isWantedElsewhere() {
        return Math.abs(System.currentTimeMillis()
                        - folder.resolve(WANTED).toFile().lastModified())
                < FRESH.toMillis();
    }

    private String owner() {
        try {
            String owner = Files.readString(folder.resolve(OWNER));
            return owner.isEmpty() ? "another process" : Text.oneLine(owner);
        } catch (IOException e) {
            return "another process";
        }
    }

    private void hint(String file, @Nullable String text) {
        try {
            if (text == null) {
                Files.deleteIfExists(folder.resolve(file));
            } else {
                Files.writeString(folder.resolve(file), text);
            }
        } catch (IOException _) {
            // A full disk must not keep a writer from deleting.
        }
    }
}
