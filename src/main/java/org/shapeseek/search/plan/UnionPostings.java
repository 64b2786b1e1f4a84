package org.shapeseek.search.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of many terms. A heap of open postings would cost kilobytes a term and a logarithm a posting. This reads
 * a stretch of chunks at a time, term by term through one reused iterator, and threads each chunk's positions on a list.
 */
final class UnionPostings extends ClausePostings {
    /** How many postings a stretch should hold. One that proves to hold four times as many is halved. */
    private static final int STRETCH_POSTINGS = 1 << 17;

    private static final int MAX_STRETCH_CHUNKS = 1 << 18;

    private final TermsEnum dictionary;
    private final List<GramClause.Found> terms;
    private final int end;
    private final long cost;
    private @Nullable PostingsEnum postings;

    private int stretch;
    private int stretchStart;
    private int stretchEnd;
    /** For each chunk of the stretch, its latest entry, or 0. */
    private int[] heads = {};
    /** An entry is a position in the low half, and the chunk's entry before it in the high half. */
    private long[] entries;

    private int doc = -1;

    UnionPostings(TermsEnum dictionary, List<GramClause.Found> terms, int maxDoc, int end) {
        this.dictionary = dictionary;
        this.terms = terms;
        this.end = end;
        this.cost = terms.stream().mapToLong(GramClause.Found::postings).sum();
        this.stretch = Math.clamp((long) maxDoc * STRETCH_POSTINGS / cost, 1, MAX_STRETCH_CHUNKS);
        this.entries = new long[(int) Math.min(cost + 1, STRETCH_POSTINGS)];
    }

    /** About how many times each term is opened, where the terms have this many postings. */
    static double stretches(long postings) {
        return 1 + postings / (double) STRETCH_POSTINGS;
    }

    @Override
    public int advance(int target) throws IOException {
        for (doc = target; doc < end; doc++) {
            while (doc >= stretchEnd && !read(doc)) {
                stretch = Math.max(1, stretch / 2);
            }
            if (heads[doc - stretchStart] != 0) {
                return doc;
            }
        }
        doc = NO_MORE_DOCS;
        return doc;
    }

    /** Reads the stretch that starts here, unless it is too dense. */
    private boolean read(int start) throws IOException {
        int length = Math.min(stretch, end - start);
        heads = ArrayUtil.growNoCopy(heads, length);
        Arrays.fill(heads, 0, length, 0);
        int count = 1;
        for (GramClause.Found term : terms) {
            dictionary.seekExact(term.term(), term.state());
            PostingsEnum docs = dictionary.postings(postings, PostingsEnum.POSITIONS);
            postings = docs;
            for (int at = docs.advance(start); at < start + length; at = docs.nextDoc()) {
                int frequency = docs.freq();
                if (count + frequency > entries.length) {
                    if (count > 4 * STRETCH_POSTINGS) {
                        return false;
                    }
                    entries = ArrayUtil.grow(entries, 2 * count + frequency);
                }
                int head = heads[at - start];
                for (; frequency > 0; frequency--) {
                    entries[count] = (long) head << Integer.SIZE | docs.nextPosition();
                    head = count++;
                }
                heads[at - start] = head;
            }
        }
        stretchStart = start;
        stretchEnd = start + length;
        return true;
    }

    @Override
    void positions(IntArrayList positions) {
        for (int entry = heads[doc - stretchStart]; entry != 0; entry = (int) (entries[entry] >>> Integer.SIZE)) {
            positions.add((int) entries[entry]);
        }
    }

    @Override
    public int docID() {
        return doc;
    }

    @Override
    public long cost() {
        return cost;
    }
}
