package org.shapeseek.index.write;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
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
    /** Ints: how many grams there are, the grams, where each one's postings start and the last end, and the postings. */
    private final RandomAccessInput ints;

    private final int size;
    private final int total;

    /** Reads what {@link #write} wrote. */
    SortedGramPostings(RandomAccessInput ints, GramEncoder encoder) throws IOException {
        this.ints = ints;
        this.encoder = encoder;
        size = ints.readInt(0);
        total = start(size) - start(0);
    }

    private int intAt(int index) throws IOException {
        return ints.readInt((long) index * Integer.BYTES);
    }

    /** Which int is the first posting of the gram with this index. */
    private int start(int gram) throws IOException {
        return 2 + 2 * size + intAt(1 + size + gram);
    }

    static void write(LeafReader chunks, Profile profile, DataOutput out) throws IOException {
        GramEncoder encoder = profile.grams();
        ChunkReader reader = new ChunkReader(chunks, profile);
        int[] ends = new int[chunks.maxDoc() + 1];
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            ends[doc + 1] = ends[doc] + profile.grams(reader.moveTo(doc).points());
        }
        int[] tokens = new int[ends[chunks.maxDoc()]];
        // Grams are numbered as they first occur, so that each token costs one hash look-up.
        Int2IntOpenHashMap ids = new Int2IntOpenHashMap(1 << 12, 0.5f);
        ids.defaultReturnValue(-1);
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            int[] own = new int[ends[doc + 1] - ends[doc]];
            encoder.encode(reader.moveTo(doc).codes(), reader.points(), own);
            number(own, ids, tokens, ends[doc]);
        }
        int[] next = new int[ids.size()];
        for (int id : tokens) {
            next[id]++;
        }
        int[] grams = ids.keySet().toIntArray();
        IntArrays.radixSort(grams);
        int[] starts = new int[grams.length + 1];
        for (int i = 0; i < grams.length; i++) {
            int id = ids.get(grams[i]);
            starts[i + 1] = starts[i] + next[id];
            next[id] = starts[i];
        }
        int[] postings = new int[tokens.length];
        for (int doc = 0; doc < chunks.maxDoc(); doc++) {
            scatter(doc, tokens, ends[doc], ends[doc + 1], next, postings);
        }
        out.writeInt(grams.length);
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        for (int[] part : List.of(grams, starts, postings)) {
            for (int from = 0, count; from < part.length; from += count) {
                count = Math.min(part.length - from, bytes.capacity() / Integer.BYTES);
                bytes.asIntBuffer().put(part, from, count);
                out.writeBytes(bytes.array(), count * Integer.BYTES);
            }
        }
    }

    private static void number(int[] grams, Int2IntOpenHashMap ids, int[] tokens, int from) {
        for (int i = 0; i < grams.length; i++) {
            int id = ids.get(grams[i]);
            if (id < 0) {
                id = ids.size();
                ids.put(grams[i], id);
            }
            tokens[from + i] = id;
        }
    }

    private static void scatter(int doc, int[] tokens, int from, int to, int[] next, int[] postings) {
        for (int at = from; at < to; at++) {
            postings[next[tokens[at]]++] = doc << POSITION_BITS | (at - from);
        }
    }

    @Override
    public TermsEnum iterator() {
        return new GramTermsEnum();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long getSumTotalTermFreq() {
        return total;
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
        public @Nullable BytesRef next() throws IOException {
            if (++index == size) {
                return null;
            }
            encoder.toTerm(intAt(1 + index), term.bytes);
            return term;
        }

        @Override
        public BytesRef term() {
            return term;
        }

        @Override
        public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
            return new Postings(start(index), start(index + 1));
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
        public long totalTermFreq() throws IOException {
            return (long) start(index + 1) - start(index);
        }

        @Override
        public ImpactsEnum impacts(int flags) {
            throw notForMerging();
        }
    }

    private final class Postings extends PostingsEnum {
        private final int end;
        private int doc = -1;
        private int docEnd;
        private int frequency;
        private int at;

        Postings(int start, int end) {
            this.end = end;
            this.docEnd = start;
        }

        @Override
        public int nextDoc() throws IOException {
            at = docEnd;
            doc = at == end ? NO_MORE_DOCS : intAt(at) >>> POSITION_BITS;
            docEnd = Math.min(at + 1, end);
            while (docEnd < end && intAt(docEnd) >>> POSITION_BITS == doc) {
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
        public int nextPosition() throws IOException {
            return intAt(at++) & ((1 << POSITION_BITS) - 1);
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
