package org.shapeseek.index.read;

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
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.ChunkChecksum;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.series.PointReader;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/** An index as it was at one commit. Any number of threads may read it. */
public final class Snapshot implements SeriesReader, Closeable {
    private final IndexReader reader;
    private final Profile profile;
    private final int format;
    private final Closeable release;

    /** A snapshot of the chunks on a shard of a cluster. */
    public Snapshot(IndexReader reader, Profile profile, Closeable release) {
        this(reader, new CommitData(CommitData.CLUSTER.current(), profile), release);
    }

    public Snapshot(IndexReader reader, CommitData data, Closeable release) {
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
            windows += ChunkSizeHistogram.windows(segment.reader(), profile, length);
        }
        return windows;
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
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
    public boolean contains(String name) throws IOException {
        return find(Schema.TAIL, new BytesRef(name)) >= 0;
    }

    @Override
    public void verifySummary(String name) throws IOException {
        requireIntact(name, find(Schema.TAIL, new BytesRef(name)));
    }

    /** Verifies each chunk that it reads, and first the last one, whose summary the caller has relied on. */
    @Override
    public PointReader read(String name, long from, long to) {
        PointReader points = ChunkLookup.verifying(this).read(name, from, to);
        return new PointReader() {
            private boolean begun;

            @Override
            public int read(long[] times, double[] values, int offset, int max) throws IOException {
                if (!begun) {
                    verifySummary(name);
                    begun = true;
                }
                return points.read(times, values, offset, max);
            }
        };
    }

    /** Refuses a chunk of a series that is damaged, or that was not found. */
    void requireIntact(String name, int doc) throws IOException {
        if (doc < 0) {
            throw DamageReport.of(name);
        }
        LeafReaderContext segment = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
        if (!ChunkChecksum.isIntact(segment.reader(), doc - segment.docBase, new BytesRef(name))) {
            throw DamageReport.of(name);
        }
    }

    @Override
    public long countBefore(SeriesInfo series, long key) throws IOException {
        if (key > series.to().key()) {
            return series.points();
        }
        // Most questions are about recent times, so gallop back from the end before halving.
        ChunkLookup chunks = ChunkLookup.verifying(this);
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

    private SeriesSummary summary(String name, int doc) throws IOException {
        LeafReaderContext segment = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
        BinaryDocValues summaries = DocValues.getBinary(segment.reader(), Schema.SUMMARY);
        try {
            if (!summaries.advanceExact(doc - segment.docBase)) {
                throw new CorruptIndexException("series " + Text.quote(name) + " has no summary", Schema.SUMMARY);
            }
            return SeriesSummary.read(name, summaries.binaryValue());
        } catch (IOException | RuntimeException e) {
            requireIntact(name, doc);
            throw e;
        }
    }

    /** Visits, in order, the series whose names fit the glob and come after a given one. */
    public Listing list(Glob glob, @Nullable String after) throws IOException {
        return list(glob, after, Cancellation.NONE);
    }

    /** The same, with a cancellation that is checked at each name, whether or not it fits. */
    public Listing list(Glob glob, @Nullable String after, Cancellation cancellation) throws IOException {
        BytesRef from = new BytesRef(after == null ? "" : after + '\0');
        return new Listing(
                glob, new LiveTermIterator(reader, Schema.TAIL, new BytesRef(glob.prefix()), from), cancellation);
    }

    /** How many series' names fit the glob. */
    public long count(Glob glob) throws IOException {
        return count(glob, Cancellation.NONE);
    }

    public long count(Glob glob, Cancellation cancellation) throws IOException {
        if (glob.matchesAll()) {
            return new IndexSearcher(reader).count(new FieldExistsQuery(Schema.SUMMARY));
        }
        long count = 0;
        for (Listing listing = list(glob, null, cancellation); listing.next(); ) {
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
                    : LiveTermIterator.firstLive(postings, segment.reader().getLiveDocs());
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
        private final LiveTermIterator tails;
        private final Cancellation cancellation;
        private String name = "";
        private int doc;

        private Listing(Glob glob, LiveTermIterator tails, Cancellation cancellation) {
            this.cancellation = cancellation;
            this.glob = glob;
            this.tails = tails;
        }

        /** Moves to the next series, and returns false if there is none. */
        public boolean next() throws IOException {
            while ((doc = tails.next()) >= 0) {
                cancellation.check();
                name = tails.term().utf8ToString();
                if (glob.matches(name)) {
                    return true;
                }
            }
            return false;
        }

        public SeriesSummary summary() throws IOException {
            return Snapshot.this.summary(name, doc);
        }
    }
}
