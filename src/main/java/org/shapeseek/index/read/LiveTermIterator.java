package org.shapeseek.index.read;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Walks one field's terms in order across all segments, where each term marks at most one live document. */
public final class LiveTermIterator {
    private final TermsEnum terms;
    private final @Nullable Bits live;
    private final BytesRef prefix;
    private @Nullable BytesRef seek;
    private boolean ended;
    private @Nullable PostingsEnum postings;

    /** Walks the terms that start with the prefix and are not below {@code from}. */
    LiveTermIterator(IndexReader reader, String field, BytesRef prefix, BytesRef from) throws IOException {
        Terms all = MultiTerms.getTerms(reader, field);
        this.terms = all == null ? TermsEnum.EMPTY : all.iterator();
        this.live = MultiBits.getLiveDocs(reader);
        this.prefix = prefix;
        this.seek = from.compareTo(prefix) > 0 ? from : prefix;
    }

    /** Moves to the next term that has a live document, and returns that document, or -1 at the end. */
    int next() throws IOException {
        while (!ended && advance() && StringHelper.startsWith(terms.term(), prefix)) {
            postings = terms.postings(postings, PostingsEnum.NONE);
            int doc = firstLive(postings, live);
            if (doc >= 0) {
                return doc;
            }
        }
        ended = true;
        return -1;
    }

    private boolean advance() throws IOException {
        BytesRef target = seek;
        seek = null;
        return target == null ? terms.next() != null : terms.seekCeil(target) != TermsEnum.SeekStatus.END;
    }

    BytesRef term() throws IOException {
        return terms.term();
    }

    /** The first live document of some postings, or -1. */
    public static int firstLive(PostingsEnum postings, @Nullable Bits live) throws IOException {
        for (int doc = postings.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = postings.nextDoc()) {
            if (live == null || live.get(doc)) {
                return doc;
            }
        }
        return -1;
    }
}
