package org.shapeseek.ingest.spool;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/**
 * A cursor over sorted points. A run is pairs of longs: for each series in turn, its id and its count, and then a time and
 * a value's bits for each point. Series are read in the same order, so no run needs an index on the heap.
 */
final class SortedRunCursor {
    static final long PAIR = 2 * Long.BYTES;

    private final MemorySegment pairs;
    private long at;

    SortedRunCursor(MemorySegment pairs) {
        this.pairs = pairs;
    }

    SortedRunCursor rewound() {
        return new SortedRunCursor(pairs);
    }

    /** Moves past this series' points, if the run has any, and adds them to the list. */
    void take(int series, List<MemorySegment> pieces) {
        if (at < pairs.byteSize() && pairs.get(ValueLayout.JAVA_LONG, at) == series) {
            long length = PAIR * pairs.get(ValueLayout.JAVA_LONG, at + Long.BYTES);
            pieces.add(pairs.asSlice(at + PAIR, length));
            at += PAIR + length;
        }
    }
}
