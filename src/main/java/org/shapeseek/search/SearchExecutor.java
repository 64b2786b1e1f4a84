package org.shapeseek.search;

import java.util.concurrent.Executor;
import org.apache.lucene.search.TaskExecutor;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.execute.Workers;
import org.shapeseek.sweep.Kernels;

/** Answers queries on snapshots. Searches share no mutable state, so any number may run at once. */
public final class SearchExecutor {
    /** The most matches that a search holds, give or take a half. */
    static final int MAX_MATCHES = 100_000;

    /** A match, its entries in the lists that hold it, and the half again by which those overshoot. */
    private static final long MATCH_BYTES = 96;

    /** The buffers of a few chunks, and a baseline. */
    private static final long BUFFER_BYTES = 1 << 20;

    /** The buffers of a stretch of chunks, for each point of the longest window. */
    private static final long POINT_BYTES = 700;

    final Workers workers;
    final int maxMatches;

    /**
     * @param helpers runs shares of large searches. The calling thread takes any share that no helper has started, so a
     *     search never waits behind another.
     * @param threads the most threads that one search uses, its own included
     */
    public SearchExecutor(Kernels kernels, Executor helpers, int threads) {
        this(kernels, helpers, threads, MAX_MATCHES);
    }

    SearchExecutor(Kernels kernels, Executor helpers, int threads, int maxMatches) {
        this.workers = new Workers(kernels, new TaskExecutor(helpers), threads);
        this.maxMatches = maxMatches;
    }

    /** About how much heap a search takes to find its best matches and its baseline, before it reads their values. */
    public static long workingBytes(SearchSpec spec) {
        // A hit can knock out the matches within its spacing on either side, and they are all held until then.
        long matches = Math.min(
                MAX_MATCHES,
                2L
                        * spec.limit()
                        * Math.clamp(spec.spacing().reach(spec.longest()), 1, MAX_MATCHES)
                        * spec.lengths().length);
        return BUFFER_BYTES + POINT_BYTES * spec.longest() + MATCH_BYTES * matches;
    }

    /** The view through which a snapshot is searched. Closing it closes the snapshot. */
    public SnapshotView view(Snapshot snapshot) {
        return new SnapshotView(this, snapshot, Cancellation.NONE);
    }
}
