package org.shapeseek.search;

import java.util.concurrent.Executor;
import org.apache.lucene.search.TaskExecutor;
import org.shapeseek.index.Snapshot;
import org.shapeseek.sweep.Kernels;

/** Answers queries on snapshots. Searches share no mutable state, so any number may run at once. */
public final class Searcher {
    /** The most matches that a search holds, give or take a half. */
    static final int MAX_MATCHES = 100_000;

    final Kernels kernels;
    final TaskExecutor executor;
    final int threads;
    final int maxMatches;

    /**
     * @param helpers runs shares of large searches. The calling thread takes any share that no helper has started, so a
     *     search never waits behind another.
     * @param threads the most threads that one search uses, its own included
     */
    public Searcher(Kernels kernels, Executor helpers, int threads) {
        this(kernels, helpers, threads, MAX_MATCHES);
    }

    Searcher(Kernels kernels, Executor helpers, int threads, int maxMatches) {
        this.kernels = kernels;
        this.executor = new TaskExecutor(helpers);
        this.threads = threads;
        this.maxMatches = maxMatches;
    }

    /** The view through which a snapshot is searched. Closing it closes the snapshot. */
    public View view(Snapshot snapshot) {
        return new SnapshotView(this, snapshot);
    }
}
