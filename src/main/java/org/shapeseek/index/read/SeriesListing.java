package org.shapeseek.index.read;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.Schema;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.text.Glob;

/**
 * A walk over series, by name. It reads the names from two fields side by side, so that damage to one neither hides a
 * series nor invents one.
 */
public final class SeriesListing {
    private final Snapshot snapshot;
    private final Glob glob;
    private final Cancellation cancellation;
    private final Names tails;
    private final Names chunks;
    private BytesRef last;
    private String name = "";

    SeriesListing(Snapshot snapshot, Glob glob, @Nullable String after, Cancellation cancellation) throws IOException {
        this.snapshot = snapshot;
        this.glob = glob;
        this.cancellation = cancellation;
        this.last = new BytesRef(after == null ? "" : after);
        this.tails = new Names(Schema.TAIL);
        this.chunks = new Names(Schema.SERIES);
    }

    /** Moves to the next series, and returns false if there is none. */
    public boolean next() throws IOException {
        while (true) {
            cancellation.check();
            BytesRef tail = tails.next;
            BytesRef chunk = chunks.next;
            if (tails.failed && chunks.failed) {
                throw new CorruptIndexException("its list of series cannot be read", Schema.TAIL);
            }
            BytesRef least = tail == null || (chunk != null && chunk.compareTo(tail) < 0) ? chunk : tail;
            if (least == null) {
                return false;
            }
            boolean inTails = tails.pass(least);
            boolean inChunks = chunks.pass(least);
            String found = DamageReport.orElse(least::utf8ToString, "");
            if (least.compareTo(last) > 0
                    && ((inTails && inChunks) || (new BytesRef(found).equals(least) && snapshot.contains(found)))) {
                last = least;
                name = found;
                if (glob.matches(name)) {
                    return true;
                }
            }
        }
    }

    public String name() {
        return name;
    }

    /** The series' summary. A damaged one is refused, and the walk can go on. */
    public SeriesSummary summary() throws IOException {
        SeriesSummary summary = snapshot.summary(name);
        if (summary == null) {
            throw DamageReport.of(name);
        }
        return summary;
    }

    /** The names in one field, as far as they can be read. */
    private final class Names {
        private final LiveTermIterator terms;

        @Nullable
        BytesRef next;

        boolean failed;

        Names(String field) throws IOException {
            terms = new LiveTermIterator(snapshot.reader(), field, new BytesRef(glob.prefix()), last);
            advance();
        }

        /** Moves past this name, if it is the next. */
        boolean pass(BytesRef name) throws IOException {
            boolean isNext = name.equals(next);
            if (isNext) {
                advance();
            }
            return isNext;
        }

        private void advance() throws IOException {
            next = null;
            failed = DamageReport.orElse(
                    () -> {
                        next = terms.next() < 0 ? null : BytesRef.deepCopyOf(terms.term());
                        return false;
                    },
                    true);
        }
    }
}
