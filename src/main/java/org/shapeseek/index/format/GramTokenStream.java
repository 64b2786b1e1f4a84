package org.shapeseek.index.format;

import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.gram.GramEncoder;

/** A chunk's grams as tokens, one a position. */
public final class GramTokenStream extends TokenStream {
    static final FieldType FIELD_TYPE = new FieldType();

    static {
        FIELD_TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
        FIELD_TYPE.setOmitNorms(true);
        FIELD_TYPE.freeze();
    }

    private final GramEncoder encoder;
    private final int[] grams;

    private final BytesRef term;
    private int next;

    GramTokenStream(Profile profile, short[] codes, int points) {
        encoder = profile.grams();
        grams = new int[profile.grams(points)];
        encoder.encode(codes, points, grams);
        term = new BytesRef(new byte[encoder.termLength()]);
        addAttribute(BytesTermAttribute.class).setBytesRef(term);
    }

    @Override
    public boolean incrementToken() {
        // The attributes need no clearing: the term changes in place, and the rest keep their defaults.
        if (next == grams.length) {
            return false;
        }
        encoder.toTerm(grams[next++], term.bytes);
        return true;
    }
}
