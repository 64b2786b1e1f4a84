package org.shapeseek.index.maintenance;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.ChunkChecksum;
import org.shapeseek.index.format.MeansCodec;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.ChunkLookup;
import org.shapeseek.index.read.ChunkReader;
import org.shapeseek.index.read.Snapshot;

/** Checks what the files' checksums cannot: that chunks fit together into their series, and that their grams and means are those of their values. */
final class ChunkConsistencyCheck {
    private final Snapshot snapshot;
    private final Profile profile;
    private final Map<String, String> damage;
    private final ChunkLookup neighbours;
    private final IndexSearcher searcher;

    ChunkConsistencyCheck(Snapshot snapshot, Map<String, String> damage) {
        this.snapshot = snapshot;
        this.profile = snapshot.profile();
        this.damage = damage;
        this.neighbours = new ChunkLookup(snapshot);
        this.searcher = new IndexSearcher(snapshot.reader());
    }

    void check(LeafReaderContext segment) throws IOException {
        long[] digests = digestPostings(segment.reader());
        Bits live = segment.reader().getLiveDocs();
        ChunkReader chunk = new ChunkReader(segment.reader(), profile);
        for (int doc = 0; doc < digests.length; doc++) {
            if (live == null || live.get(doc)) {
                String name = chunk.moveTo(doc).series();
                try {
                    String fault = ChunkChecksum.isIntact(segment.reader(), doc, new BytesRef(name))
                            ? fault(chunk, digests[doc])
                            : "a chunk fails its checksum";
                    if (fault != null) {
                        damage.putIfAbsent(name, fault + ", at its point " + chunk.start());
                    }
                } catch (IOException | RuntimeException e) {
                    damage.putIfAbsent(name, "it cannot be read: " + e.getMessage());
                }
            }
        }
    }

    private @Nullable String fault(ChunkReader chunk, long digest) throws IOException {
        SeriesSummary summary = snapshot.summary(chunk.series());
        int points = chunk.points();
        if (summary == null
                || points != Math.min(profile.chunkPoints(), summary.info().points() - chunk.start())) {
            return summary == null ? "its last chunk is missing" : "a chunk has the wrong length";
        }
        if (searcher.count(new TermQuery(new Term(
                        Schema.CHUNK, Schema.chunkTerm(chunk.series(), chunk.start() / profile.chunkLength()))))
                != 1) {
            return "a chunk is there twice";
        }
        long[] times = chunk.times(0, points);
        double[] values = chunk.values(0, points);
        if (IntStream.range(1, points).anyMatch(i -> times[i] < times[i - 1])) {
            return "its times go backwards";
        }
        int[] grams = new int[profile.grams(points)];
        profile.grams().encode(chunk.codes(), points, grams);
        if (IntStream.range(0, grams.length).mapToLong(at -> mix(grams[at], at)).sum() != digest) {
            return "its grams are not those of its values";
        }
        BytesRef means = chunk.storedMeans();
        if (means != null && !means.equals(MeansCodec.write(values, points, profile))) {
            return "its means are not those of its values";
        }
        if (chunk.start() > 0) {
            ChunkReader before = neighbours.owning(chunk.series(), chunk.start() - 1);
            int end = before.points();
            int shared = end - profile.chunkLength();
            if (shared < 1
                    || !Arrays.equals(before.values(0, end), end - shared, end, values, 0, shared)
                    || !Arrays.equals(before.times(0, end), end - shared, end, times, 0, shared)) {
                return "two chunks disagree where they overlap";
            }
        }
        return null;
    }

    /** For each chunk, a sum over its grams and their positions. */
    private static long[] digestPostings(LeafReader segment) throws IOException {
        long[] digests = new long[segment.maxDoc()];
        TermsEnum terms = Terms.getTerms(segment, Schema.GRAMS).iterator();
        PostingsEnum postings = null;
        for (BytesRef term; (term = terms.next()) != null; ) {
            int gram = 0;
            for (int i = 0; i < term.length; i++) {
                gram = gram << Byte.SIZE | Byte.toUnsignedInt(term.bytes[term.offset + i]);
            }
            postings = terms.postings(postings, PostingsEnum.POSITIONS);
            while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                for (int left = postings.freq(); left > 0; left--) {
                    digests[postings.docID()] += mix(gram, postings.nextPosition());
                }
            }
        }
        return digests;
    }

    private static long mix(int gram, int position) {
        return HashCommon.murmurHash3((long) gram << Integer.SIZE | position);
    }
}
