package org.shapeseek.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.WindowFilter;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.Example;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.sweep.WindowSet;

/** The windows that a query chooses, before any matching. Lucene chooses the chunks, and a {@link WindowFilter} the windows in one. */
final class SearchScope {
    private final Snapshot snapshot;
    private final SeriesSelection where;
    private final WindowFilter filter;
    private final int length;

    /** By segment, the live chunks that pass the filters, or null where there are no filters. */
    private final FixedBitSet @Nullable [] chosen;

    private long windows;
    private long chunks;

    SearchScope(Snapshot snapshot, SearchSpec spec, Cancellation cancellation) throws IOException {
        this.snapshot = snapshot;
        this.where = spec.where();
        this.filter = new WindowFilter(spec);
        this.length = spec.length();
        Example.At source = spec.source();
        chosen = where.isActive() ? choose(snapshot.reader(), ChunkFilters.all(where, cancellation)) : null;
        ChunkLookup reader = new ChunkLookup(snapshot);
        WindowSet starts = new WindowSet(snapshot.profile().chunkLength());
        if (chosen == null) {
            windows = snapshot.windows(length);
            chunks = snapshot.reader().numDocs();
            SeriesSummary example =
                    source == null ? null : snapshot.summary(source.series()); // It may be on another shard.
            if (source != null && example != null) {
                long last = example.info().points() - length;
                windows -= Math.min(last, source.start() + length - 1) - Math.max(0, source.start() - length + 1) + 1;
            }
            return;
        }
        for (LeafReaderContext segment : snapshot.reader().leaves()) {
            DocIdSetIterator docs = chunks(segment);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                cancellation.check();
                fill(reader.in(segment).moveTo(doc), starts);
                windows += starts.size();
                chunks++;
            }
        }
    }

    private static FixedBitSet[] choose(IndexReader reader, org.apache.lucene.search.Query filter) throws IOException {
        IndexSearcher searcher = ChunkFilters.searcher(reader);
        Weight weight = searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
        FixedBitSet[] chosen = new FixedBitSet[reader.leaves().size()];
        // Racing threads can each give a new reader its leaves, and a weight takes only those of its searcher.
        for (LeafReaderContext segment : searcher.getLeafContexts()) {
            FixedBitSet docs = new FixedBitSet(segment.reader().maxDoc());
            chosen[segment.ord] = docs;
            Scorer scorer = weight.scorer(segment);
            if (scorer != null) {
                docs.or(scorer.iterator());
            }
            Bits live = segment.reader().getLiveDocs();
            if (live != null) {
                live.applyMask(docs, 0);
            }
        }
        return chosen;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    WindowFilter filter() {
        return filter;
    }

    /** How many points a window has. */
    int length() {
        return length;
    }

    /** How many windows there are. */
    long windows() {
        return windows;
    }

    /** How many chunks hold them. */
    long chunks() {
        return chunks;
    }

    /** A superset of a segment's chosen chunks, for {@link #accepts} to narrow. */
    DocIdSetIterator chunks(LeafReaderContext segment) {
        int maxDoc = segment.reader().maxDoc();
        return chosen == null ? DocIdSetIterator.all(maxDoc) : new BitSetIterator(chosen[segment.ord], maxDoc);
    }

    boolean accepts(LeafReaderContext segment, int doc) {
        Bits docs = chosen == null ? segment.reader().getLiveDocs() : chosen[segment.ord];
        return docs == null || docs.get(doc);
    }

    /** Whether a document of the snapshot is a chosen chunk. */
    boolean accepts(int doc) {
        List<LeafReaderContext> segments = snapshot.reader().leaves();
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
        return accepts(segment, doc - segment.docBase);
    }

    /** Walks the chunks that may be chosen, by series and start, from this offset of this series. */
    OrderedChunkIterator walk(String series, long offset) throws IOException {
        return new OrderedChunkIterator(snapshot, where.series().prefix(), series, offset);
    }

    /** Makes the windows all those that are chosen in a chosen chunk. */
    void fill(ChunkReader chunk, WindowSet starts) throws IOException {
        starts.fill(chunk.windows(length));
        filter.narrow(chunk, length, starts);
    }
}
