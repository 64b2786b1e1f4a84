package org.shapeseek.sweep;

import java.util.Arrays;

/** One thread's working arrays for the distances of many windows. All are indexed by offset in the block. */
final class RankScratch {
    final short[] ranks;
    final short[] partialSums;
    final int[] sums;

    RankScratch(int length) {
        ranks = new short[length];
        partialSums = new short[length];
        sums = new int[length];
    }

    /** Moves the 16-bit sums into the 32-bit ones, before they can overflow. */
    void carry(int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i] += partialSums[i];
        }
        Arrays.fill(partialSums, from, to, (short) 0);
    }
}
