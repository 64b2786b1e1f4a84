package org.shapeseek.index.read;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.index.format.Schema;

/** Visits a snapshot's chunks by series and then by start, however they lie in the segments. */
public final class OrderedChunkIterator {
    private final LiveTermIterator terms;

    /** Walks the series whose names start with the prefix, from the chunk that owns this offset of this series. */
    public OrderedChunkIterator(Snapshot snapshot, String prefix, String series, long offset) throws IOException {
        terms = new LiveTermIterator(
                snapshot.reader(),
                Schema.CHUNK,
                new BytesRef(prefix),
                Schema.chunkTerm(series, offset / snapshot.profile().chunkLength()));
    }

    /** The next chunk's document in the snapshot, or -1 at the end. */
    public int next() throws IOException {
        return terms.next();
    }
}
