package org.shapeseek.index.read;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.Schema;
import org.shapeseek.series.PointReader;

/** Reaches any chunk of a snapshot, with one {@link ChunkReader} a segment. It belongs to one thread. */
public final class ChunkLookup {
    private final Snapshot snapshot;
    private final List<LeafReaderContext> segments;
    private final @Nullable ChunkReader[] readers;

    private final boolean verifies;

    private String lastSeries = "";
    private long lastNumber = -1;
    private int lastDoc;

    /** Reads chunks as they are, as a search does. */
    public ChunkLookup(Snapshot snapshot) {
        this(snapshot, false);
    }

    /** Also refuses a damaged chunk of a series, as whatever copies its points must. */
    public static ChunkLookup verifying(Snapshot snapshot) {
        return new ChunkLookup(snapshot, true);
    }

    private ChunkLookup(Snapshot snapshot, boolean verifies) {
        this.verifies = verifies;
        this.snapshot = snapshot;
        this.segments = snapshot.reader().leaves();
        this.readers = new ChunkReader[segments.size()];
    }

    /** The reader of one segment, wherever it stands. */
    public ChunkReader in(LeafReaderContext segment) throws IOException {
        ChunkReader reader = readers[segment.ord];
        if (reader == null) {
            reader = readers[segment.ord] =
                    new ChunkReader(segment.reader(), snapshot.profile(), snapshot.grownChunks(segment));
        }
        return reader;
    }

    /** The chunk that is this document of the snapshot. */
    public ChunkReader at(int doc) throws IOException {
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
        return in(segment).moveTo(doc - segment.docBase);
    }

    /** The chunk that owns the point at this offset of a series. */
    public ChunkReader owning(String series, long offset) throws IOException {
        long number = offset / snapshot.profile().chunkLength();
        if (number != lastNumber || !series.equals(lastSeries)) {
            int near = verifies || !series.equals(lastSeries) ? -1 : nearLast(number);
            int found = near >= 0 ? near : find(series, number);
            if (found < 0 || (verifies && !DamageReport.orElse(() -> at(found).isIntact(series), false))) {
                throw DamageReport.of(series);
            }
            lastDoc = found;
            lastNumber = number;
            lastSeries = series;
        }
        return at(lastDoc);
    }

    /** The document of the latest series' chunk with this number, if the chunks between lie in order, and else -1. */
    private int nearLast(long number) throws IOException {
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(lastDoc, segments));
        long doc = lastDoc - segment.docBase + number - lastNumber;
        Bits live = segment.reader().getLiveDocs();
        return doc >= 0
                        && doc < segment.reader().maxDoc()
                        && (live == null || live.get((int) doc))
                        && in(segment).moveTo((int) doc).start()
                                == number * snapshot.profile().chunkLength()
                        && in(segment).series().equals(lastSeries)
                ? segment.docBase + (int) doc
                : -1;
    }

    /** The document of a series' chunk with this number, or -1. Its term is believed only if the document agrees. */
    private int find(String series, long number) throws IOException {
        long start = number * snapshot.profile().chunkLength();
        int named = snapshot.find(Schema.CHUNK, Schema.chunkTerm(series, number));
        if (named >= 0
                && DamageReport.orElse(
                        () -> at(named).start() == start && at(named).series().equals(series), false)) {
            return named;
        }
        for (int doc : snapshot.docs(series, number)) {
            if (DamageReport.orElse(() -> at(doc).start() == start, false)) {
                return doc;
            }
        }
        return -1;
    }

    /** Reads a series' points from offset {@code from} up to {@code to}, which must not be past its end. */
    public PointReader read(String series, long from, long to) {
        int chunkLength = snapshot.profile().chunkLength();
        return new PointReader() {
            private long next = from;

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                int first = (int) (next % chunkLength);
                int length = (int) Math.min(Math.min(max, chunkLength - first), to - next);
                if (length <= 0) {
                    return 0;
                }
                ChunkReader chunk = owning(series, next);
                System.arraycopy(chunk.times(first, first + length), first, times, offset, length);
                System.arraycopy(chunk.values(first, first + length), first, values, offset, length);
                next += length;
                return length;
            }
        };
    }

    /** The document of the chunk that follows this one in its series, or -1 if it is the last. */
    public int next(int doc) throws IOException {
        ChunkReader chunk = at(doc);
        int chunkLength = snapshot.profile().chunkLength();
        if (chunk.points() <= chunkLength) {
            return -1;
        }
        String series = chunk.series();
        long start = chunk.start() + chunkLength;
        LeafReaderContext segment = segments.get(ReaderUtil.subIndex(doc, segments));
        int after = doc + 1 - segment.docBase;
        Bits live = segment.reader().getLiveDocs();
        // It is most often the next document, which spares a look-up.
        if (after < segment.reader().maxDoc()
                && (live == null || live.get(after))
                && chunk.moveTo(after).start() == start
                && chunk.series().equals(series)) {
            return doc + 1;
        }
        return docOwning(series, start);
    }

    /** The document of the chunk that owns the point at this offset of a series. */
    public int docOwning(String series, long offset) throws IOException {
        owning(series, offset);
        return lastDoc;
    }
}
