package org.shapeseek.search.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.shapeseek.index.format.Schema;

/** The chunks in which one clause of a phrase occurs, and the positions in each. */
abstract class ClausePostings extends DocIdSetIterator {
    /** The occurrences of any of these terms in the chunks below {@code end}. */
    static ClausePostings of(LeafReader segment, List<GramClause.Found> terms, int end) throws IOException {
        TermsEnum dictionary = segment.terms(Schema.GRAMS).iterator();
        if (terms.size() > 1) {
            return new UnionPostings(dictionary, terms, segment.maxDoc(), end);
        }
        dictionary.seekExact(terms.getFirst().term(), terms.getFirst().state());
        return new OfTerm(dictionary.postings(null, PostingsEnum.POSITIONS));
    }

    /** Adds the current chunk's positions to the list, in any order. It can be called once for each chunk. */
    abstract void positions(IntArrayList positions) throws IOException;

    @Override
    public int nextDoc() throws IOException {
        return advance(docID() + 1);
    }

    private static final class OfTerm extends ClausePostings {
        private final PostingsEnum postings;

        OfTerm(PostingsEnum postings) {
            this.postings = postings;
        }

        @Override
        void positions(IntArrayList positions) throws IOException {
            for (int left = postings.freq(); left > 0; left--) {
                positions.add(postings.nextPosition());
            }
        }

        @Override
        public int docID() {
            return postings.docID();
        }

        @Override
        public int nextDoc() throws IOException {
            return postings.nextDoc();
        }

        @Override
        public int advance(int target) throws IOException {
            return postings.advance(target);
        }

        @Override
        public long cost() {
            return postings.cost();
        }
    }
}
