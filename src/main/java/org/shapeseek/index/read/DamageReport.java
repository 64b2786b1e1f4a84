package org.shapeseek.index.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.index.format.ChunkChecksum;
import org.shapeseek.index.format.Schema;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Names damaged series, and says how to repair an index. */
public final class DamageReport {
    /** What makes a damaged local index sound again. */
    public static final String REMEDY = "delete or replace each series that \"shapeseek check\" names and then run"
            + " \"shapeseek reindex\", or restore the index from a backup";

    private DamageReport() {}

    /** The refusal to read a series. */
    static ShapeseekException of(String series) {
        return new ShapeseekException(
                ShapeseekException.Code.STORAGE,
                null,
                "series " + Text.quote(series) + " is damaged: what is stored fails its checksum; delete or replace it,"
                        + " or restore the index from a backup (for a local index, \"shapeseek check\" names all such series)");
    }

    /** The series that have a live chunk in this segment that cannot be trusted. */
    public static List<String> seriesIn(LeafReader segment) throws IOException {
        List<String> damaged = new ArrayList<>();
        Bits live = segment.getLiveDocs();
        TermsEnum names = Terms.getTerms(segment, Schema.SERIES).iterator();
        for (BytesRef name; (name = names.next()) != null; ) {
            PostingsEnum chunks = names.postings(null, PostingsEnum.NONE);
            for (int doc; (doc = chunks.nextDoc()) != DocIdSetIterator.NO_MORE_DOCS; ) {
                if ((live == null || live.get(doc)) && !ChunkChecksum.isIntact(segment, doc, name)) {
                    damaged.add(name.utf8ToString());
                    break;
                }
            }
        }
        return damaged;
    }
}
