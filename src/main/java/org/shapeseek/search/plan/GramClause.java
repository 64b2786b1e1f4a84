package org.shapeseek.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.gram.GramAlternatives;
import org.shapeseek.gram.GramEncoder;

/** The grams that a match can have at one offset, as the terms that each segment has of them. */
public final class GramClause {
    /** A term, and where its postings are, so that no thread needs to look it up again. */
    record Found(BytesRef term, TermState state, long postings) {}

    private final int offset;
    private final List<List<Found>> bySegment;
    private final int terms;
    private final long postings;

    private GramClause(int offset, List<List<Found>> bySegment, int terms, long postings) {
        this.offset = offset;
        this.bySegment = bySegment;
        this.terms = terms;
        this.postings = postings;
    }

    /** Looks the grams up in each segment's terms, or gives null as soon as they prove to be past a limit. */
    static @Nullable GramClause find(
            int offset,
            GramAlternatives grams,
            GramEncoder encoding,
            List<TermsEnum> segments,
            int maxTerms,
            long maxPostings)
            throws IOException {
        List<List<Found>> bySegment = new ArrayList<>();
        BytesRef first = new BytesRef(new byte[encoding.termLength()]);
        BytesRef last = new BytesRef(new byte[encoding.termLength()]);
        int terms = 0;
        long postings = 0;
        for (TermsEnum segment : segments) {
            List<Found> found = new ArrayList<>();
            for (int i = 0; i < grams.size(); i++) {
                encoding.toTerm(grams.first(i), first.bytes);
                encoding.toTerm(grams.first(i) + grams.span() - 1, last.bytes);
                boolean more = grams.span() == 1
                        ? segment.seekExact(first)
                        : segment.seekCeil(first) != TermsEnum.SeekStatus.END;
                while (more && segment.term().compareTo(last) <= 0) {
                    found.add(new Found(
                            BytesRef.deepCopyOf(segment.term()), segment.termState(), segment.totalTermFreq()));
                    postings += segment.totalTermFreq();
                    if (++terms > maxTerms || postings > maxPostings) {
                        return null;
                    }
                    more = grams.span() > 1 && segment.next() != null;
                }
            }
            bySegment.add(found);
        }
        return new GramClause(offset, bySegment, terms, postings);
    }

    public int offset() {
        return offset;
    }

    List<Found> in(LeafReaderContext segment) {
        return bySegment.get(segment.ord);
    }

    /** How many lists of postings there are to open, over all segments. */
    int terms() {
        return terms;
    }

    /** How many different grams that is, at least. */
    public int grams() {
        return bySegment.stream().mapToInt(List::size).max().orElse(0);
    }

    public long postings() {
        return postings;
    }
}
