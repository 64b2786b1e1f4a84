package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TaskExecutor;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Profile;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Watch;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.Matches;
import org.shapeseek.sweep.Sieve;
import org.shapeseek.sweep.Windows;

/** One run over the chosen windows, by a phrase or by a sweep, on as many threads as it is worth. */
final class Pass {
    /** The least work, in the planner's nanoseconds, that pays for waking another thread. */
    private static final double WORK_PER_THREAD = 300_000;
    /** Sweeps are cut finer than the threads, so that no thread waits long for another. */
    private static final int SWEEP_SLICES_PER_THREAD = 32;

    private record Slice(LeafReaderContext segment, int from, int to) {}

    private final Scope scope;
    private final Matcher matcher;
    private final Kernels kernels;
    private final boolean counting;
    private final Spaced earlierHits;
    private final BestMatches best;
    private final Planner.@Nullable Choice choice;
    private final Watch watch;
    private final Queue<Slice> slices = new ConcurrentLinkedQueue<>();
    private final AtomicLong total = new AtomicLong();
    private final AtomicLong candidates = new AtomicLong();

    /** A pass sweeps where {@code choice} is null. It leaves out the windows too near the hits of earlier passes. */
    Pass(
            Scope scope,
            Matcher matcher,
            Kernels kernels,
            boolean counting,
            Spaced earlierHits,
            BestMatches best,
            Planner.@Nullable Choice choice,
            Watch watch) {
        this.watch = watch;
        this.scope = scope;
        this.matcher = matcher;
        this.kernels = kernels;
        this.counting = counting;
        this.earlierHits = earlierHits;
        this.best = best;
        this.choice = choice;
    }

    /** How many threads work of this cost is worth. */
    static int threads(double cost, int maxThreads) {
        return Math.clamp((long) (cost / WORK_PER_THREAD), 1, maxThreads);
    }

    void run(TaskExecutor executor, int maxThreads, double cost) throws IOException {
        int threads = threads(cost, maxThreads);
        IndexReader reader = scope.snapshot().reader();
        int size = Math.ceilDiv(reader.maxDoc(), choice == null ? threads * SWEEP_SLICES_PER_THREAD : threads);
        for (LeafReaderContext segment : reader.leaves()) {
            int maxDoc = segment.reader().maxDoc();
            for (int from = 0; from < maxDoc; from += size) {
                slices.add(new Slice(segment, from, Math.min(maxDoc, from + size)));
            }
        }
        Callable<Void> work = () -> {
            try {
                if (!slices.isEmpty()) {
                    new Worker().run();
                }
            } finally {
                slices.clear(); // After a failure, the other threads stop too.
            }
            return null;
        };
        executor.invokeAll(Collections.nCopies(threads, work));
    }

    /** How many windows match, if this pass was counting. */
    long total() {
        return total.get();
    }

    long candidates() {
        return candidates.get();
    }

    /** One thread's share of the pass, and its scratch space. */
    private final class Worker implements Matches {
        private final Profile profile = scope.snapshot().profile();
        private final Chunks chunks = new Chunks(scope.snapshot());
        private final Sieve sieve = new Sieve(matcher, kernels, counting, profile.capacity());
        private final Windows windows = new Windows(profile.chunkLength());

        private @Nullable ChunkReader current;
        private int currentDoc;
        private long matched;
        private long proposed;

        /** The bound that {@link #lastTie} was worked out for, in the current chunk. */
        private @Nullable Match bound;
        /** The last start in the current chunk at which a match at the bound's very distance still comes before it. */
        private long lastTie;

        void run() throws IOException {
            for (Slice slice = slices.poll(); slice != null; slice = slices.poll()) {
                if (choice == null) {
                    sweep(slice);
                } else {
                    follow(choice, slice);
                }
            }
            total.addAndGet(matched);
            candidates.addAndGet(choice == null ? sieve.candidates() : proposed);
        }

        private void sweep(Slice slice) throws IOException {
            DocIdSetIterator docs = scope.chunks(slice.segment());
            for (int doc = docs.advance(slice.from()); doc < slice.to(); doc = docs.nextDoc()) {
                if (scope.accepts(slice.segment(), doc)) {
                    ChunkReader chunk = enter(slice.segment(), doc);
                    windows.fill(chunk.windows(matcher.length()));
                    decide(chunk, false);
                }
            }
        }

        private void follow(Planner.Choice plan, Slice slice) throws IOException {
            GramPhraseQuery.Starts starts = plan.phrase().starts(slice.segment(), slice.to());
            if (starts == null) {
                return;
            }
            DocIdSetIterator docs = starts.approximation();
            for (int doc = docs.advance(slice.from()); doc < slice.to(); doc = docs.nextDoc()) {
                if (scope.accepts(slice.segment(), doc) && starts.matches()) {
                    ChunkReader chunk = enter(slice.segment(), doc);
                    starts.copyTo(windows, chunk.windows(matcher.length()));
                    decide(chunk, plan.decisive());
                }
            }
        }

        private ChunkReader enter(LeafReaderContext segment, int doc) throws IOException {
            watch.check();
            current = chunks.in(segment).moveTo(doc);
            currentDoc = segment.docBase + doc;
            bound = null;
            return current;
        }

        private void decide(ChunkReader chunk, boolean allMatch) throws IOException {
            scope.narrow(chunk, windows);
            earlierHits.exclude(chunk, windows);
            if (!windows.isEmpty()) {
                proposed += choice == null ? 0 : windows.size();
                matched += allMatch ? Sieve.acceptAll(windows, this) : sieve.run(chunk, windows, this);
            }
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A new bound is a new object, and comparing its fields would be slower.
        public double ceiling(int start) throws IOException {

            Match latest = best.bound();
            if (latest == null) {
                return Double.POSITIVE_INFINITY;
            }
            if (latest != bound) {
                ChunkReader chunk = requireNonNull(current);
                int order = chunk.compareSeries(latest.series());
                lastTie = order == 0 ? latest.start() - chunk.start() : order < 0 ? Long.MAX_VALUE : -1;
                bound = latest;
            }
            return start <= lastTie ? latest.distance() : Math.nextDown(latest.distance());
        }

        @Override
        public void checkCancelled() {
            watch.check();
        }

        @Override
        public void accept(int start, double distance) throws IOException {
            ChunkReader chunk = requireNonNull(current);
            best.add(new Match(distance, chunk.series(), chunk.start() + start, currentDoc));
        }
    }
}
