package org.shapeseek.index.read;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;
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

    /** What rescues the series of a local index that cannot be repaired in its place. */
    public static final String SALVAGE =
            "copy its sound series with \"shapeseek salvage NEW_DIR\" and use that folder in"
                    + " its place, or restore the index from a backup";

    /** The refusal to read a series. */
    public static ShapeseekException of(String series) {
        return new ShapeseekException(
                ShapeseekException.Code.STORAGE,
                "series " + Text.quote(series) + " is damaged: what is stored fails its checksum; delete or replace it,"
                        + " or restore the index from a backup"
                        + " (for a local index, \"shapeseek check\" names all such series)",
                new DamagedSeriesException(series));
    }

    /** The series that a refusal is about, if it is one of a damaged series. */
    public static Optional<String> seriesOf(ShapeseekException refusal) {
        return refusal.getCause() instanceof DamagedSeriesException damage
                ? Optional.of(damage.series)
                : Optional.empty();
    }

    private static final class DamagedSeriesException extends Exception {
        private static final long serialVersionUID = 1;

        private final String series;

        DamagedSeriesException(String series) {
            super(Text.quote(series));
            this.series = series;
        }
    }

    /** What a read gives, or the fallback if the read fails as one of damaged bytes does. */
    public static <T extends @Nullable Object> T orElse(IOSupplier<T> read, T fallback) throws IOException {
        try {
            return read.get();
        } catch (AlreadyClosedException | AccessDeniedException e) {
            throw e;
        } catch (IOException | RuntimeException | AssertionError _) { // Lucene's decoders trust their input.
            return fallback;
        }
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
