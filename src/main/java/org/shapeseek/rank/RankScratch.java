package org.shapeseek.rank;

/** One thread's working arrays for the distances of many windows. Offset {@code i} of a block is at {@code LEAD + i}. */
final class RankScratch {
    /** Room for the vectors that reach back before a block's first point. */
    static final int LEAD = 2 * Long.SIZE;

    /** Codes or ranks, as the kernel likes. */
    final short[] points;

    final int[] sums;

    RankScratch(int capacity) {
        points = new short[LEAD + capacity];
        sums = new int[LEAD + capacity];
    }

    /** The sum of doubled rank errors of the window at this start. */
    int sum(int start) {
        return sums[LEAD + start];
    }
}
