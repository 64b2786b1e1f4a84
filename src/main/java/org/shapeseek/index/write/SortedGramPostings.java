package org.shapeseek.index.write;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.read.ChunkReader;

/**
 * The postings of a batch of chunks, made by a counting sort. Lucene's own inversion misses the cache several times for
 * each token, one miss after another, and with a token a point that is most of the cost of indexing.
 */
final class SortedGramPostings extends Terms {
    /** A posting is its chunk above this many bits, and its position within them. */
    private static final int POSITION_BITS = 15;

    static final int MAX_CHUNKS = 1 << (Integer.SIZE - 1 - POSITION_BITS);

    private final GramEncoder encoder;
    private final int[] grams;

    /** The postings of {@code grams[i]} are those from {@code starts[i]} up to {@code starts[i + 1]}. */
    private final int[] starts;

    private final int[] postings;

    SortedGramPostings(LeafReader chunks, Profile profile) throws IOException {
        encoder = profile.grams();
        ChunkReader reader = new ChunkReader(chunks, profile);
        int[] ends = new int[chunks.maxDoc() + 1];
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            ends[doc + 1] = ends[doc] + profile.grams(reader.moveTo(doc).points());
        }
        int[] tokens = new int[ends[chunks.maxDoc()]];
        Int2IntOpenHashMap next = new Int2IntOpenHashMap();
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            int[] own = new int[ends[doc + 1] - ends[doc]];
            encoder.encode(reader.moveTo(doc).codes(), reader.points(), own);
            System.arraycopy(own, 0, tokens, ends[doc], own.length);
            for (int gram : own) {
                next.addTo(gram, 1);
            }
        }
        grams = next.keySet().toIntArray();
        IntArrays.radixSort(grams);
        starts = new int[grams.length + 1];
        for (int i = 0; i < grams.length; i++) {
            starts[i + 1] = starts[i] + next.put(grams[i], starts[i]);
        }
        postings = new int[tokens.length];
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            for (int at = ends[doc]; at < ends[doc + 1]; at++) {
                postings[next.addTo(tokens[at], 1)] = doc << POSITION_BITS | (at - ends[doc]);
            }
        }
    }

    @Override
    public TermsEnum iterator() {
        return new GramTermsEnum();
    }

    @Override
    public long size() {
        return grams.length;
    }

    @Override
    public long getSumTotalTermFreq() {
        return postings.length;
    }

    @Override
    public long getSumDocFreq() {
        throw notForMerging();
    }

    @Override
    public int getDocCount() {
        throw notForMerging();
    }

    @Override
    public boolean hasFreqs() {
        return true;
    }

    @Override
    public boolean hasOffsets() {
        return false;
    }

    @Override
    public boolean hasPositions() {
        return true;
    }

    @Override
    public boolean hasPayloads() {
        return false;
    }

    /** As with Lucene's own buffered postings, only what writing a segment calls is there. */
    private static UnsupportedOperationException notForMerging() {
        return new UnsupportedOperationException("these terms can only be written to a segment");
    }

    private final class GramTermsEnum extends BaseTermsEnum {
        private final BytesRef term = new BytesRef(new byte[encoder.termLength()]);
        private int index = -1;

        @Override
        public @Nullable BytesRef next() {
            if (++index == grams.length) {
                return null;
            }
            encoder.toTerm(grams[index], term.bytes);
            return term;
        }

        @Override
        public BytesRef term() {
            return term;
        }

        @Override
        public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
            return new Postings(postings, starts[index], starts[index + 1]);
        }

        @Override
        public SeekStatus seekCeil(BytesRef text) {
            throw notForMerging();
        }

        @Override
        public void seekExact(long ord) {
            throw notForMerging();
        }

        @Override
        public long ord() {
            return index;
        }

        @Override
        public int docFreq() {
            throw notForMerging();
        }

        @Override
        public long totalTermFreq() {
            return (long) starts[index + 1] - starts[index];
        }

        @Override
        public ImpactsEnum impacts(int flags) {
            throw notForMerging();
        }
    }

    private static final class Postings extends PostingsEnum {
        private final int[] postings;
        private final int end;
        private int doc = -1;
        private int docEnd;
        private int frequency;
        private int at;

        Postings(int[] postings, int start, int end) {
            this.postings = postings;
            this.end = end;
            this.docEnd = start;
        }

        @Override
        public int nextDoc() {
            at = docEnd;
            doc = at == end ? NO_MORE_DOCS : postings[at] >>> POSITION_BITS;
            while (docEnd < end && postings[docEnd] >>> POSITION_BITS == doc) {
                docEnd++;
            }
            frequency = docEnd - at;
            return doc;
        }

        @Override
        public int docID() {
            return doc;
        }

        @Override
        public int advance(int target) throws IOException {
            return slowAdvance(target);
        }

        @Override
        public long cost() {
            return (long) end - at;
        }

        @Override
        public int freq() {
            return frequency;
        }

        @Override
        public int nextPosition() {
            return postings[at++] & ((1 << POSITION_BITS) - 1);
        }

        @Override
        public int startOffset() {
            return -1;
        }

        @Override
        public int endOffset() {
            return -1;
        }

        @Override
        public @Nullable BytesRef getPayload() {
            return null;
        }
    }
}
