package org.shapeseek.search;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.Chunks;
import org.shapeseek.index.Snapshot;
import org.shapeseek.query.Query;

/** The windows that a query chooses, before any matching. */
final class Scope {
    private final Snapshot snapshot;
    /** By segment, the live chunks that pass the filters, or null where there are no filters. */
    private final FixedBitSet @Nullable [] chosen;

    private final long windows;
    private final long chunks;

    Scope(Snapshot snapshot, Query query) throws IOException {
        this.snapshot = snapshot;
        if (query.series().matchesAll()) {
            chosen = null;
            windows = snapshot.windows(query.length());
            chunks = snapshot.reader().numDocs();
            return;
        }
        chosen = choose(snapshot.reader(), new SeriesGlobQuery(query.series()));
        Chunks reader = new Chunks(snapshot);
        long count = 0;
        for (LeafReaderContext segment : snapshot.reader().leaves()) {
            DocIdSetIterator docs = chunks(segment);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                count += reader.in(segment).moveTo(doc).windows(query.length());
            }
        }
        windows = count;
        chunks = Arrays.stream(chosen).mapToLong(FixedBitSet::cardinality).sum();
    }

    private static FixedBitSet[] choose(IndexReader reader, org.apache.lucene.search.Query filter) throws IOException {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        Weight weight = searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
        FixedBitSet[] chosen = new FixedBitSet[reader.leaves().size()];
        for (LeafReaderContext segment : reader.leaves()) {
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
}
