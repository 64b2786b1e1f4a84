package org.shapeseek.index.read;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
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

/** An index as it was at one moment: a commit, and the fresh points in its log. Any number of threads may read it. */
public final class Snapshot implements SeriesReader, Closeable {
    private final IndexReader reader;
    private final Profile profile;
    private final CommitData data;
    private final FreshPoints fresh;
    private final Closeable release;

    /** A snapshot of the chunks on a shard of a cluster. */
    public Snapshot(IndexReader reader, Profile profile, Closeable release) {
        this(reader, new CommitData(CommitData.CLUSTER.current(), profile), release);
    }

    /** A snapshot of a commit's chunks alone. */
    public Snapshot(IndexReader reader, CommitData data, Closeable release) {
        this(reader, data, FreshPoints.NONE, release);
    }

    public Snapshot(IndexReader reader, CommitData data, FreshPoints fresh, Closeable release) {
        this.reader = reader;
        this.profile = data.profile();
        this.data = data;
        this.fresh = fresh;
        this.release = release;
    }

    /** The format of all its chunks. */
    public int format() {
        return data.format();
    }

    public CommitData commitData() {
        return data;
    }

    public FreshPoints fresh() {
        return fresh;
    }

    /** The documents of a segment whose chunks are read with fresh points after their own. */
    public Int2ObjectMap<FreshSeries> grownChunks(LeafReaderContext segment) throws IOException {
        return fresh.in(this, segment);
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
        long windows = fresh.windows(length);
        for (LeafReaderContext segment : reader.leaves()) {
            windows += ChunkSizeHistogram.windows(segment.reader(), profile, length);
        }
        return windows;
    }

    @Override
    public @Nullable SeriesSummary summary(String name) throws IOException {
        FreshSeries grown = fresh.get(name);
        return grown == null ? foldedSummary(name) : grown.extend(grown.folded().summary(this));
    }

    /** The summary of a series without its fresh points. */
    @Nullable
    SeriesSummary foldedSummary(String name) throws IOException {
        SeriesSummary summary = summary(name, find(Schema.TAIL, new BytesRef(name)));
        if (summary != null) {
            return summary;
        }
        IntList docs =
                docs(name, 0); // There is no such series, or its name among the tails is damaged, or its last chunk.
        for (int i = docs.size() - 1; i >= 0 && summary == null; i--) {
            summary = summary(name, docs.getInt(i));
        }
        if (summary == null && !docs.isEmpty()) {
            throw DamageReport.of(name);
        }
        return summary;
    }

    /** The documents of a series from the chunk with this number on, as {@link SeriesDocs} finds them. */
    public IntList docs(String name, long firstChunk) throws IOException {
        IntList docs = new IntArrayList();
        for (LeafReaderContext segment : reader.leaves()) {
            SeriesDocs.in(segment.reader(), name, firstChunk, profile.chunkLength())
                    .forEach(doc -> docs.add(segment.docBase + doc));
        }
        return docs;
    }

    /** How many points the series of a chunk has. */
    public long points(ChunkReader chunk) throws IOException {
        if (chunk.points() < profile.chunkPoints()) {
            return chunk.start() + chunk.points();
        }
        SeriesSummary summary = summary(chunk.series());
        if (summary == null) {
            throw DamageReport.of(chunk.series());
        }
        return summary.info().points();
    }

    @Override
    public boolean contains(String name) throws IOException {
        return fresh.get(name) != null || !docs(name, 0).isEmpty();
    }

    /** Verifies each chunk that it reads. */
    @Override
    public PointReader read(String name, long from, long to) {
        return ChunkLookup.verifying(this).read(name, from, to);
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

    /** The summary in a document, or null unless that is the undamaged last chunk of this series. */
    private @Nullable SeriesSummary summary(String name, int doc) throws IOException {
        if (doc < 0) {
            return null;
        }
        LeafReaderContext segment = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
        BinaryDocValues summaries = DocValues.getBinary(segment.reader(), Schema.SUMMARY);
        return ChunkChecksum.isIntact(segment.reader(), doc - segment.docBase, new BytesRef(name))
                        && summaries.advanceExact(doc - segment.docBase)
                ? SeriesSummary.read(name, summaries.binaryValue())
                : null;
    }

    /** Visits, in order, the series whose names fit the glob and come after a given one. */
    public SeriesListing list(Glob glob, @Nullable String after) throws IOException {
        return list(glob, after, Cancellation.NONE);
    }

    /** The same, with a cancellation that is checked at each name, whether or not it fits. */
    public SeriesListing list(Glob glob, @Nullable String after, Cancellation cancellation) throws IOException {
        return new SeriesListing(this, glob, after, cancellation);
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
        for (SeriesListing listing = list(glob, null, cancellation); listing.next(); ) {
            count++;
        }
        return count;
    }

    /** The one live document that has this term, or -1. Damage may hide it, or give another. */
    int find(String field, BytesRef term) throws IOException {
        for (LeafReaderContext segment : reader.leaves()) {
            LeafReader leaf = segment.reader();
            int doc = DamageReport.orElse(
                    () -> {
                        PostingsEnum postings = leaf.postings(new Term(field, term), PostingsEnum.NONE);
                        return postings == null ? -1 : LiveTermIterator.firstLive(postings, leaf.getLiveDocs());
                    },
                    -1);
            if (doc >= 0 && doc < leaf.maxDoc()) {
                return segment.docBase + doc;
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        release.close();
    }
}
