package org.shapeseek.index;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Glob;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.Text;

/** An index as it was at one commit. Any number of threads may read it. */
public final class Snapshot implements Stored, Closeable {
    private final IndexReader reader;
    private final Profile profile;
    private final int format;
    private final Closeable release;

    /** A snapshot of chunks in format 1, which is how a cluster's shards hold them. */
    public Snapshot(IndexReader reader, Profile profile, Closeable release) {
        this(reader, new CommitData(1, profile), release);
    }

    Snapshot(IndexReader reader, CommitData data, Closeable release) {
        this.reader = reader;
        this.profile = data.profile();
        this.format = data.format();
        this.release = release;
    }

    /** The format of all its chunks. */
    public int format() {
        return format;
    }

    public IndexReader reader() {
        return reader;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    /** How many windows of this length there are in all series. Those of length 1 are the points. */
    public long windows(int length) throws IOException {
        long windows = 0;
        for (LeafReaderContext segment : reader.leaves()) {
            windows += Census.windows(segment.reader(), profile, length);
        }
        return windows;
    }

    @Override
    public @Nullable Summary summary(String name) throws IOException {
        int doc = find(Schema.TAIL, new BytesRef(name));
        return doc < 0 ? null : summary(name, doc);
    }

    /** How many points the series of a chunk has. */
    public long points(ChunkReader chunk) throws IOException {
        return chunk.points() < profile.chunkPoints()
                ? chunk.start() + chunk.points()
                : require(chunk.series(), "series").info().points();
    }

    @Override
    public PointReader read(String name, long from, long to) {
        return new Chunks(this).read(name, from, to);
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        if (key > series.to().key()) {
            return series.points();
        }
        // Most questions are about recent times, so gallop back from the end before halving.
        Chunks chunks = new Chunks(this);
        long low = 0;
        long high = series.points() - 1;
        for (long stride = 1; low < high; stride = Math.min(2 * stride, series.points())) {
            long probe = Math.max(high - stride, (low + high) >>> 1);
            if (chunks.owning(series.name(), probe)
                            .time((int) (probe % profile.chunkLength()))
                            .key()
                    < key) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return low;
    }

    private Summary summary(String name, int doc) throws IOException {
        LeafReaderContext segment = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
        BinaryDocValues summaries = DocValues.getBinary(segment.reader(), Schema.SUMMARY);
        if (!summaries.advanceExact(doc - segment.docBase)) {
            throw new CorruptIndexException("series " + Text.quote(name) + " has no summary", Schema.SUMMARY);
        }
        return Summary.read(name, summaries.binaryValue());
    }

    /** Visits, in order, the series whose names fit the glob and come after a given one. */
    public Listing list(Glob glob, @Nullable String after) throws IOException {
        BytesRef from = new BytesRef(after == null ? "" : after + '\0');
        return new Listing(glob, new LiveTerms(reader, Schema.TAIL, new BytesRef(glob.prefix()), from));
    }

    /** How many series' names fit the glob. */
    public long count(Glob glob) throws IOException {
        if (glob.matchesAll()) {
            return new IndexSearcher(reader).count(new FieldExistsQuery(Schema.SUMMARY));
        }
        long count = 0;
        for (Listing listing = list(glob, null); listing.next(); ) {
            count++;
        }
        return count;
    }

    /** The one live document that has this term, or -1. */
    int find(String field, BytesRef term) throws IOException {
        for (LeafReaderContext segment : reader.leaves()) {
            PostingsEnum postings = segment.reader().postings(new Term(field, term), PostingsEnum.NONE);
            int doc = postings == null
                    ? -1
                    : LiveTerms.firstLive(postings, segment.reader().getLiveDocs());
            if (doc >= 0) {
                return segment.docBase + doc;
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        release.close();
    }

    /** A walk over series, by name. */
    public final class Listing {
        private final Glob glob;
        private final LiveTerms tails;
        private String name = "";
        private int doc;

        private Listing(Glob glob, LiveTerms tails) {
            this.glob = glob;
            this.tails = tails;
        }

        /** Moves to the next series, and returns false if there is none. */
        public boolean next() throws IOException {
            while ((doc = tails.next()) >= 0) {
                name = tails.term().utf8ToString();
                if (glob.matches(name)) {
                    return true;
                }
            }
            return false;
        }

        public Summary summary() throws IOException {
            return Snapshot.this.summary(name, doc);
        }
    }
}
