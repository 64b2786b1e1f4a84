package org.shapeseek.rank;

/** One thread's working arrays for the distances of many windows. */
final class RankScratch {
    /** By offset in the block, each point's rank in the window that it is being compared for. */
    final short[] ranks;

    /** The ranks of one window's points. */
    final short[] window;

    /** By start, the errors that have not yet been added to {@link #sums}, without a sign. */
    final short[] partialSums;

    /** By start, the sum of doubled rank errors. */
    final int[] sums;

    RankScratch(int capacity, int length) {
        ranks = new short[capacity];
        window = new short[length + Long.SIZE];
        partialSums = new short[capacity];
        sums = new int[capacity];
    }
}
