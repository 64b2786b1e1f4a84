package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.collect.MatchCollector;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.sweep.Kernels;

/** Passes on every hit of a search, by series and start, holding one chunk at a time. */
final class OrderedSearch implements MatchCollector {
    private final SearchSpec spec;
    private final SearchScope scope;
    private final List<Matcher> matchers;
    private final Kernels kernels;
    private final Cancellation cancellation;
    private final HitReader hits;
    private final IndexView.HitSink sink;
    private String firstSeries = "";
    private long firstOffset;
    private boolean stopped;

    OrderedSearch(
            Kernels kernels, Snapshot snapshot, SearchSpec spec, Cancellation cancellation, IndexView.HitSink sink)
            throws IOException {
        this.spec = spec;
        this.matchers = spec.matchers(snapshot.profile().maxPatternLength());
        this.scope = new SearchScope(snapshot, spec, cancellation);
        this.kernels = kernels;
        this.cancellation = cancellation;
        this.hits = new HitReader(snapshot, spec, matchers);
        this.sink = sink;
    }

    /** Starts at this offset of this series. */
    void run(String series, long offset) throws IOException {
        firstSeries = series;
        firstOffset = offset;
        Bits promising = promising();
        ChunkLookup chunks = new ChunkLookup(scope.snapshot());
        MatchSource source = new WindowSource(scope, matchers, kernels, false, cancellation);
        OrderedChunkIterator order = scope.walk(series, offset);
        for (int doc = order.next(); doc >= 0 && !stopped; doc = order.next()) {
            cancellation.check();
            if (promising.get(doc) && scope.accepts(doc)) {
                source.search(chunks.at(doc), doc, null, this);
            }
        }
    }

    /** Postings come in the index's order and not the series', so here they only say which chunks to look at. */
    private Bits promising() throws IOException {
        IndexReader reader = scope.snapshot().reader();
        Planner planner = new Planner(scope, kernels, 1);
        Planner.Choice choice =
                planner.phrase(matchers.getFirst(), planner.budget(spec.strategy(), matchers.getFirst(), 0.5));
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
                cancellation.check();
                docs.set(segment.docBase + doc);
            }
        }
        return docs;
    }

    @Override
    public @Nullable Match bound() {
        return stopped ? Match.NONE_WANTED : null;
    }

    @Override
    public void collect(Match match) throws IOException {
        cancellation.check();
        if (!stopped && (match.start() >= firstOffset || !match.series().equals(firstSeries))) {
            stopped = !sink.accept(hits.read(match));
        }
    }
}
