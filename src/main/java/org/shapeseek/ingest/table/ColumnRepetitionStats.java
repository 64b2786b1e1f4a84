package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/** Records how often, and in what order, a column's cells repeat. That shows whether the column names series. */
final class ColumnRepetitionStats {
    private static final int MAX_TRACKED = 1 << 16;

    private final LongSet tracked = new LongOpenHashSet();
    private final LongList round = new LongArrayList();
    private long rows;
    private long trackedRows;
    private long changes;
    private long last;
    private boolean returns;
    private boolean isCyclic = true;

    void add(long hash) {
        boolean known = tracked.contains(hash);
        trackedRows += known || (tracked.size() < MAX_TRACKED && tracked.add(hash)) ? 1 : 0;
        if (rows > 0 && hash != last) {
            changes++;
            returns |= known;
        }
        if (round.size() == rows && !known && rows < MAX_TRACKED) {
            round.add(hash);
        } else {
            isCyclic = isCyclic && hash == round.getLong((int) (rows % round.size()));
        }
        last = hash;
        rows++;
    }

    boolean isConstant() {
        return changes == 0;
    }

    int distinct() {
        return tracked.size();
    }

    /** Whether a value stands for several rows, as a name does and free text does not. */
    boolean recurs() {
        return 2 * trackedRows >= 3L * tracked.size();
    }

    /** Whether each value has one run of rows. */
    boolean isInBlocks() {
        return !returns && recurs();
    }

    /** Whether the values repeat in a cycle, such as A, B, C, A, B, C. */
    boolean isCyclic() {
        return isCyclic && rows >= 2L * round.size();
    }
}
