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
import org.shapeseek.index.ChunkReader;
import org.shapeseek.index.ChunkWalk;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Snapshot;
import org.shapeseek.index.Summary;
import org.shapeseek.index.TimeSpan;
import org.shapeseek.query.Example;
import org.shapeseek.query.MaxGap;
import org.shapeseek.query.Query;
import org.shapeseek.query.Watch;
import org.shapeseek.query.Where;
import org.shapeseek.sweep.Windows;

/** The windows that a query chooses, before any matching. Lucene chooses the chunks, and {@link #narrow} the windows in one. */
final class Scope {
    private final Snapshot snapshot;
    private final Where where;
    private final Example.@Nullable At source;
    private final int length;

    /** By segment, the live chunks that pass the filters, or null where there are no filters. */
    private final FixedBitSet @Nullable [] chosen;

    private long windows;
    private long chunks;

    Scope(Snapshot snapshot, Query query, Watch watch) throws IOException {
        this.snapshot = snapshot;
        this.where = query.where();
        this.source = query.source();
        this.length = query.length();
        boolean filtered = !where.series().matchesAll() || !where.labels().isEmpty() || where.isTimed();
        chosen = filtered ? choose(snapshot.reader(), ChunkFilters.all(where, watch)) : null;
        Chunks reader = new Chunks(snapshot);
        Windows starts = new Windows(snapshot.profile().chunkLength());
        if (chosen == null) {
            windows = snapshot.windows(length);
            chunks = snapshot.reader().numDocs();
            Summary example = source == null ? null : snapshot.summary(source.series()); // It may be on another shard.
            if (source != null && example != null) {
                long last = example.info().points() - length;
                windows -= Math.min(last, source.start() + length - 1) - Math.max(0, source.start() - length + 1) + 1;
            }
            return;
        }
        for (LeafReaderContext segment : snapshot.reader().leaves()) {
            DocIdSetIterator docs = chunks(segment);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                watch.check();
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
    ChunkWalk walk(String series, long offset) throws IOException {
        return new ChunkWalk(snapshot, where.series().prefix(), series, offset);
    }

    /** Makes the windows all those that are chosen in a chosen chunk. */
    void fill(ChunkReader chunk, Windows starts) throws IOException {
        starts.fill(chunk.windows(length));
        narrow(chunk, starts);
    }

    /** Removes the windows of a chosen chunk that lie outside the times, span a gap, or overlap the example. */
    void narrow(ChunkReader chunk, Windows starts) throws IOException {
        if (source != null && chunk.compareSeries(source.series()) == 0) {
            starts.remove(source.start() - length + 1 - chunk.start(), source.start() + length - chunk.start());
        }
        if (!where.isTimed() || starts.isEmpty()) {
            return;
        }
        TimeSpan span = chunk.span();
        MaxGap gap = where.maxGap();
        long first = where.firstKey();
        long last = where.lastKey();
        if (span.first() < first || span.last() > last) {
            long[] times = chunk.times(0, chunk.points());
            starts.keepIf(start -> times[start] >= first && times[start + length - 1] <= last);
        }
        if (gap != null && span.longestStep() > gap.amount()) {
            long[] times = chunk.times(0, chunk.points());
            int[] gapsBefore = new int[chunk.points()];
            for (int i = 1; i < gapsBefore.length; i++) {
                gapsBefore[i] = gapsBefore[i - 1] + (gap.allows(times[i - 1], times[i]) ? 0 : 1);
            }
            starts.keepIf(start -> gapsBefore[start] == gapsBefore[start + length - 1]);
        }
    }
}
