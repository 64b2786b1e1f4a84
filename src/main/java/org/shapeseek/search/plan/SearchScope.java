package org.shapeseek.search.plan;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Arrays;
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
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.OrderedChunkIterator;
import org.shapeseek.index.read.Snapshot;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;

/** The chunks in which a search looks. Lucene chooses them by series, label and time. */
public final class SearchScope {
    private final Snapshot snapshot;
    private final SeriesSelection where;
    private final boolean wholeSeries;

    /** By segment, the live chunks that pass the filters, or null where there are no filters. */
    private final FixedBitSet @Nullable [] chosen;

    private SearchScope(
            Snapshot snapshot, SeriesSelection where, FixedBitSet @Nullable [] chosen, boolean wholeSeries) {
        this.snapshot = snapshot;
        this.where = where;
        this.chosen = chosen;
        this.wholeSeries = wholeSeries;
    }

    /** The chunks of the chosen series and times. */
    public static SearchScope ofSelection(Snapshot snapshot, SeriesSelection where, Cancellation cancellation)
            throws IOException {
        return new SearchScope(
                snapshot, where, where.isActive() ? choose(snapshot, where, cancellation) : null, !where.isTimed());
    }

    /** All the chunks of the chosen series. */
    public static SearchScope ofSeries(Snapshot snapshot, SeriesSelection where, Cancellation cancellation)
            throws IOException {
        FixedBitSet[] chosen = where.isActive()
                ? choose(
                        snapshot.reader(),
                        ChunkFilters.bySeries(where, where.isTimed(), cancellation)
                                .build())
                : null;
        return new SearchScope(snapshot, where, chosen, true);
    }

    /** The chunks in which a window that matches may start. */
    public static SearchScope ofWindows(Snapshot snapshot, SearchSpec spec, Cancellation cancellation)
            throws IOException {
        Long startsWithin = spec.fields().get(QueryFields.STARTS_WITHIN);
        // A run that ends late may start anywhere, and as of a time a series may end anywhere.
        Long endsWithin = spec.joinsRuns() || !spec.where().view().isStored()
                ? null
                : spec.fields().get(QueryFields.ENDS_WITHIN);
        if (startsWithin == null && endsWithin == null) {
            return ofSelection(snapshot, spec.where(), cancellation);
        }
        FixedBitSet[] chosen = choose(snapshot, spec.where(), cancellation);
        if (endsWithin != null) {
            SeriesEnds.keepLast(snapshot, chosen, endsWithin + spec.longest() - 1, cancellation);
        }
        if (startsWithin != null) {
            SeriesEnds.keepFirst(snapshot, chosen, startsWithin, cancellation);
        }
        return new SearchScope(snapshot, spec.where(), chosen, false);
    }

    /** A chunk's document does not know the times of its fresh points, so such a chunk is never too early. */
    private static FixedBitSet[] choose(Snapshot snapshot, SeriesSelection where, Cancellation cancellation)
            throws IOException {
        long firstKey = where.from() == null ? Long.MIN_VALUE : where.firstKey();
        FixedBitSet[] chosen = choose(snapshot.reader(), ChunkFilters.all(where, firstKey, cancellation));
        if (where.from() != null && snapshot.fresh().points() > 0) {
            FixedBitSet[] atAnyTime = choose(snapshot.reader(), ChunkFilters.all(where, Long.MIN_VALUE, cancellation));
            for (LeafReaderContext segment : snapshot.reader().leaves()) {
                snapshot.grownChunks(segment)
                        .keySet()
                        .intStream()
                        .filter(atAnyTime[segment.ord]::get)
                        .forEach(chosen[segment.ord]::set);
            }
        }
        return chosen;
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

    public Snapshot snapshot() {
        return snapshot;
    }

    /** Whether it has all the chunks of each series of which it has any. */
    public boolean takesWholeSeries() {
        return wholeSeries;
    }

    /** Whether it has every chunk of the snapshot. */
    public boolean takesAll() {
        return chosen == null;
    }

    /** How many chunks there are. */
    long chunks() {
        return chosen == null
                ? snapshot.reader().numDocs()
                : Arrays.stream(chosen).mapToLong(FixedBitSet::cardinality).sum();
    }

    /** A superset of a segment's chosen chunks, for {@link #accepts} to narrow. */
    public DocIdSetIterator chunks(LeafReaderContext segment) {
        int maxDoc = segment.reader().maxDoc();
        return chosen == null ? DocIdSetIterator.all(maxDoc) : new BitSetIterator(chosen[segment.ord], maxDoc);
    }

    /** A segment's chunks that have fresh points, for {@link #accepts} to narrow. */
    public DocIdSetIterator grownChunks(LeafReaderContext segment) throws IOException {
        IntSet grown = snapshot.grownChunks(segment).keySet();
        if (grown.isEmpty()) {
            return DocIdSetIterator.empty();
        }
        FixedBitSet docs = new FixedBitSet(segment.reader().maxDoc());
        grown.forEach(docs::set);
        return new BitSetIterator(docs, grown.size());
    }

    public boolean accepts(LeafReaderContext segment, int doc) {
        Bits docs = chosen == null ? segment.reader().getLiveDocs() : chosen[segment.ord];
        return docs == null || docs.get(doc);
    }

    /** Whether a document of the snapshot is a chosen chunk. */
    public boolean accepts(int doc) {
        List<LeafReaderContext> segments = snapshot.reader().leaves();
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
        return accepts(segment, doc - segment.docBase);
    }

    /** Walks the chunks that may be chosen, by series and start, from this offset of this series. */
    public OrderedChunkIterator walk(String series, long offset) throws IOException {
        return new OrderedChunkIterator(snapshot, where.series().prefix(), series, offset);
    }
}
