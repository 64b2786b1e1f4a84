package org.shapeseek.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.ChunkWalk;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Profile;
import org.shapeseek.index.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Query;
import org.shapeseek.query.Strategy;
import org.shapeseek.query.Watch;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.Matches;
import org.shapeseek.sweep.Sieve;
import org.shapeseek.sweep.Windows;

/** Passes on every match of a query, by series and start, holding one chunk at a time. */
final class EveryHit implements Matches {
    private final Scope scope;
    private final Matcher matcher;
    private final Kernels kernels;
    private final Strategy strategy;
    private final Watch watch;
    private final Hits hits;
    private final View.HitSink sink;
    private @Nullable ChunkReader chunk;
    private boolean stopped;

    EveryHit(Kernels kernels, Snapshot snapshot, Query query, Watch watch, View.HitSink sink) throws IOException {
        this.matcher = query.matcher(snapshot.profile().maxPatternLength());
        this.scope = new Scope(snapshot, query, watch);
        this.kernels = kernels;
        this.strategy = query.strategy();
        this.watch = watch;
        this.hits = new Hits(snapshot, matcher, query.horizon());
        this.sink = sink;
    }

    /** Starts at this offset of this series. */
    void run(String series, long offset) throws IOException {
        Profile profile = scope.snapshot().profile();
        Bits promising = promising();
        Chunks chunks = new Chunks(scope.snapshot());
        Sieve sieve = new Sieve(matcher, kernels, false, profile.capacity());
        Windows starts = new Windows(profile.chunkLength());
        ChunkWalk order = scope.walk(series, offset);
        for (int doc = order.next(); doc >= 0 && !stopped; doc = order.next()) {
            watch.check();
            if (promising.get(doc) && scope.accepts(doc)) {
                chunk = chunks.at(doc);
                scope.fill(chunk, starts);
                if (offset > 0 && chunk.compareSeries(series) == 0) {
                    starts.remove(0, offset - chunk.start());
                }
                if (!starts.isEmpty()) {
                    sieve.run(chunk, starts, this);
                }
            }
        }
    }

    /** Postings come in the index's order and not the series', so here they only say which chunks to look at. */
    private Bits promising() throws IOException {
        IndexReader reader = scope.snapshot().reader();
        Planner planner = new Planner(scope, kernels, 1);
        Planner.Choice choice = planner.phrase(matcher, planner.budget(strategy, matcher, 0.5));
        if (choice == null) {
            return new Bits.MatchAllBits(reader.maxDoc());
        }
        FixedBitSet docs = new FixedBitSet(reader.maxDoc());
        for (LeafReaderContext segment : reader.leaves()) {
            GramPhraseQuery.Starts starts =
                    choice.phrase().starts(segment, segment.reader().maxDoc());
            DocIdSetIterator found =
                    starts == null ? DocIdSetIterator.empty() : TwoPhaseIterator.asDocIdSetIterator(starts);
            for (int doc = found.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = found.nextDoc()) {
                watch.check();
                docs.set(segment.docBase + doc);
            }
        }
        return docs;
    }

    @Override
    public double ceiling(int start) {
        watch.check();
        return stopped ? -1 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void checkCancelled() {
        watch.check();
    }

    @Override
    public void accept(int start, double distance) throws IOException {
        stopped = stopped || !sink.accept(hits.load(requireNonNull(chunk), start, distance));
    }
}
