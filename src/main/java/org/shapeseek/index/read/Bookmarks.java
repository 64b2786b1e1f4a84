package org.shapeseek.index.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.format.SeriesSummary;

/** The places at which resampling a series can resume, as far as it has been read. Any number of threads may use it. */
final class Bookmarks {
    /** How many stored points lie between two marks, at least. A shorter series needs none. */
    static final int SPACING = 8192;

    /** The first stored point of a step: its offset, the step's offset in the view, and the point's time. */
    record Mark(long stored, long offset, long time) {
        static final Mark START = new Mark(0, 0, Long.MIN_VALUE);
    }

    private final List<Mark> marks = new ArrayList<>(List.of(Mark.START));

    /** What the view holds, once it has been read to its end. */
    volatile @Nullable SeriesSummary summary;

    synchronized void offer(Mark mark) {
        if (mark.stored >= marks.getLast().stored + SPACING) {
            marks.add(mark);
        }
    }

    /** The last mark whose key is at most this. */
    synchronized Mark floor(ToLongFunction<Mark> key, long most) {
        int low = 0;
        for (int high = marks.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (key.applyAsLong(marks.get(middle)) <= most) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return marks.get(low);
    }
}
