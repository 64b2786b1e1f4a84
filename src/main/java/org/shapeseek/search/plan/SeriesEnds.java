package org.shapeseek.search.plan;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.Snapshot;

/** Narrows a search's chunks to those that can hold the start of a match near an end of its series. */
final class SeriesEnds {
    private SeriesEnds() {}

    /** Keeps, by segment, the chunks that have one of their series' first so many points. */
    static void keepFirst(Snapshot snapshot, FixedBitSet[] chosen, long points, Cancellation cancellation)
            throws IOException {
        ChunkLookup chunks = new ChunkLookup(snapshot);
        for (LeafReaderContext segment : snapshot.reader().leaves()) {
            DocIdSetIterator docs = new BitSetIterator(chosen[segment.ord], 0);
            for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
                cancellation.check();
                if (chunks.in(segment).moveTo(doc).start() >= points) {
                    chosen[segment.ord].clear(doc);
                }
            }
        }
    }

    /** Keeps the chunks that have one of their series' last so many points. It reads no others. */
    static void keepLast(Snapshot snapshot, FixedBitSet[] chosen, long points, Cancellation cancellation)
            throws IOException {
        List<LeafReaderContext> segments = snapshot.reader().leaves();
        int chunkLength = snapshot.profile().chunkLength();
        ChunkLookup chunks = new ChunkLookup(snapshot);
        ChunkLookup earlier = new ChunkLookup(snapshot);
        FixedBitSet ends = new FixedBitSet(snapshot.reader().maxDoc());
        for (LeafReaderContext segment : segments) {
            Bits live = segment.reader().getLiveDocs();
            DocIdSetIterator lastChunks = DocValues.getBinary(segment.reader(), Schema.SUMMARY);
            for (int doc = lastChunks.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = lastChunks.nextDoc()) {
                if (live == null || live.get(doc)) {
                    cancellation.check();
                    ends.set(segment.docBase + doc);
                    ChunkReader last = chunks.in(segment).moveTo(doc);
                    long first = Math.max(0, last.start() + last.points() - points);
                    for (long start = last.start(); start > first; start -= chunkLength) {
                        ends.set(earlier.docOwning(last.series(), start - 1));
                    }
                }
            }
        }
        for (LeafReaderContext segment : segments) {
            FixedBitSet.andRange(
                    ends,
                    segment.docBase,
                    chosen[segment.ord],
                    0,
                    segment.reader().maxDoc());
        }
    }
}
