package org.shapeseek.index.write;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;

/**
 * Commits small changes from many threads in groups, so that they share the cost of the disk's sync. Its thread holds the
 * index's lock only while there is work or a merge, and steps aside between groups for any other writer. Appends go to the
 * log, which it folds when that is due and when it is closed.
 */
public final class GroupCommitter implements Closeable {
    private static final long LINGER_MILLIS = 50;

    /** A fold that fails, as on a full disk, would otherwise hold up every change after it. */
    private static final Duration FOLD_RETRY = Duration.ofSeconds(10);

    private final IndexFolder store;
    private final LockOptions lockOptions;
    private final List<PendingChange<?>> queue = new ArrayList<>();
    private @Nullable Thread thread;
    private boolean closed;
    private volatile boolean leftFreshPoints;
    private long foldNotBefore = System.nanoTime();

    private static final class PendingChange<T> {
        final Set<String> names;
        final IOFunction<SeriesWriter, T> change;
        final CompletableFuture<T> done = new CompletableFuture<>();
        final long submitted = System.nanoTime();
        boolean accepted;

        PendingChange(Set<String> names, IOFunction<SeriesWriter, T> change) {
            this.names = names;
            this.change = change;
        }

        /** Makes the change, and returns what acknowledges it. */
        Runnable apply(SeriesWriter changes) throws IOException {
            try {
                T result = change.apply(changes);
                accepted = true;
                return () -> done.complete(result);
            } catch (ShapeseekException refusal) {
                return () -> done.completeExceptionally(refusal);
            }
        }
    }

    public GroupCommitter(IndexFolder store, LockOptions lockOptions) {
        this.store = store;
        this.lockOptions = lockOptions;
    }

    /**
     * Makes a change to the series of these names, and returns when it is on disk. A change that throws a {@link
     * ShapeseekException} must do so before it has changed anything. Any other failure undoes and fails its whole group.
     */
    public <T> T submit(Set<String> names, IOFunction<SeriesWriter, T> change) throws IOException {
        PendingChange<T> pending = new PendingChange<>(names, change);
        synchronized (this) {
            if (closed) {
                throw new AlreadyClosedException("the index is closed");
            }
            queue.add(pending);
            notifyAll();
            thread = thread == null
                    ? Thread.ofPlatform().daemon().name("shapeseek commits").start(this::work)
                    : thread;
        }
        try {
            return pending.done.join();
        } catch (CompletionException e) {
            throw IOUtils.rethrowAlways(requireNonNull(e.getCause()));
        }
    }

    private void work() {
        while (hasWork()) {
            List<PendingChange<?>> group = List.of();
            boolean begun = false;
            try (Transaction transaction = store.begin(waitOfOldest())) {
                begun = true;
                transaction.logAppends();
                do {
                    linger();
                    if (!transaction.isCurrent()) {
                        break;
                    }
                    group = nextGroup();
                    commit(transaction, group);
                    leftFreshPoints = !transaction.stored().fresh().isEmpty();
                    if (!group.isEmpty()) {
                        foldIfDue(transaction);
                    }
                } while (!store.isWanted() && (!group.isEmpty() || (transaction.isMerging() && !isClosed())));
                transaction.keepMerges();
            } catch (IOException | RuntimeException | InterruptedException | Error e) {
                boolean told = false;
                for (PendingChange<?> pending : begun ? group : takeFailedBy(e)) {
                    told |= pending.done.completeExceptionally(e);
                }
                if (!told && !isBusy(e)) { // A merge, a fold or their commit failed while no change was waiting.
                    System.getLogger(GroupCommitter.class.getName())
                            .log(
                                    System.Logger.Level.ERROR,
                                    "compacting the index in " + store.folder()
                                            + " failed; every acknowledged change is kept",
                                    e);
                }
            }
        }
    }

    private void foldIfDue(Transaction transaction) throws IOException {
        if (System.nanoTime() - foldNotBefore >= 0
                && LogFolding.isDue(transaction.stored().fresh())) {
            try {
                LogFolding.foldLongest(transaction);
            } catch (IOException | RuntimeException | Error e) {
                foldNotBefore = System.nanoTime() + FOLD_RETRY.toNanos();
                throw e;
            }
        }
    }

    private static void commit(Transaction transaction, List<PendingChange<?>> group) throws IOException {
        List<Runnable> acknowledgements = new ArrayList<>();
        for (PendingChange<?> pending : group) {
            acknowledgements.add(pending.apply(transaction));
        }
        if (group.stream().anyMatch(pending -> pending.accepted)) {
            transaction.commit();
        }
        acknowledgements.forEach(Runnable::run);
    }

    private synchronized boolean hasWork() {
        thread = queue.isEmpty() ? null : thread;
        return !queue.isEmpty();
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    /** Waits a moment for a change, if there is none. */
    private synchronized void linger() throws InterruptedException {
        for (long end = System.currentTimeMillis() + LINGER_MILLIS;
                queue.isEmpty() && !closed && System.currentTimeMillis() < end; ) {
            wait(LINGER_MILLIS);
        }
    }

    /** The waiting changes, but for those that must see what an earlier one did to the same series. */
    private synchronized List<PendingChange<?>> nextGroup() {
        List<PendingChange<?>> group = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (Iterator<PendingChange<?>> all = queue.iterator(); all.hasNext(); ) {
            PendingChange<?> pending = all.next();
            if (Collections.disjoint(taken, pending.names)) {
                group.add(pending);
                all.remove();
            }
            taken.addAll(pending.names);
        }
        return group;
    }

    private Duration patienceLeft(PendingChange<?> pending) {
        Duration left = lockOptions.patience().minusNanos(System.nanoTime() - pending.submitted);
        return left.isPositive() ? left : Duration.ZERO;
    }

    /** Waits for the write lock until the change that came first has waited long enough. */
    private synchronized LockOptions waitOfOldest() {
        return new LockOptions(lockOptions.who(), patienceLeft(queue.getFirst()), lockOptions.told());
    }

    /** Takes the changes that a failure to begin ends: all of them, or if the lock is busy, those whose own time is up. */
    private synchronized List<PendingChange<?>> takeFailedBy(Throwable failure) {
        boolean busy = isBusy(failure);
        List<PendingChange<?>> failed = queue.stream()
                .filter(pending -> !busy || patienceLeft(pending).isZero())
                .toList();
        queue.removeAll(Set.copyOf(failed));
        return failed;
    }

    private static boolean isBusy(Throwable failure) {
        return failure instanceof ShapeseekException e && e.code() == ShapeseekException.Code.BUSY;
    }

    /** Finishes the changes that were submitted. */
    @Override
    public void close() throws IOException {
        Thread working;
        synchronized (this) {
            closed = true;
            working = thread;
            notifyAll();
        }
        try {
            if (working != null) {
                working.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while closing");
        }
        if (leftFreshPoints) {
            leftFreshPoints = false;
            foldIfPossible();
        }
    }

    /** Leaves the index as quick to search as it can be. */
    private void foldIfPossible() {
        try (Transaction transaction = store.begin(new LockOptions(lockOptions.who(), Duration.ZERO, _ -> {}))) {
            LogFolding.foldAll(transaction);
        } catch (IOException | ShapeseekException | IllegalStateException _) {
            // Another writer is at work, or the disk is full. The points are as safe in the log.
        }
    }
}
