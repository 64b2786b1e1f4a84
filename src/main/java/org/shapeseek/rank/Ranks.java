package org.shapeseek.rank;

import java.util.Arrays;

/** The ranks of a sequence, doubled so that the average rank of equal values is a whole number. */
public final class Ranks {
    private Ranks() {}

    /**
     * Each point's doubled 0-based rank.
     *
     * @param byPosition whether the earlier of two equal values ranks lower, rather than both sharing their average
     */
    public static int[] doubled(double[] values, int start, int length, boolean byPosition) {
        double[] sorted = new double[length];
        for (int i = 0; i < length; i++) {
            sorted[i] = values[start + i] + 0.0; // Sorting would put -0.0 below 0.0.
        }
        Arrays.sort(sorted);
        int[] ranks = new int[length];
        int[] seen = new int[length];
        for (int i = 0; i < length; i++) {
            int below = countBelow(sorted, values[start + i]);
            ranks[i] = byPosition
                    ? 2 * (below + seen[below]++)
                    : below + countBelow(sorted, Math.nextUp(values[start + i])) - 1;
        }
        return ranks;
    }

    /** The positions from the lowest value to the highest; equal values by position. */
    public static int[] ascending(double[] values) {
        int[] ranks = doubled(values, 0, values.length, true);
        int[] positions = new int[values.length];
        for (int i = 0; i < ranks.length; i++) {
            positions[ranks[i] / 2] = i;
        }
        return positions;
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
