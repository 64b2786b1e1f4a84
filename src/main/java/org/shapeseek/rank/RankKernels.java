package org.shapeseek.rank;

import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The inner loops that bound and sum rank errors. The vector form and its scalar twin give the same results. */
interface RankKernels {
    /** What {@link #rankDistance} gives for a window with a rank that is off by more than delta. */
    int PAST_DELTA = Integer.MAX_VALUE;

    static RankKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorRankKernels() : new ScalarRankKernels();
    }

    /** Keeps the windows in which the reversed pairs cost at most {@code budget}, which must fit a {@code short}. */
    void keepAffordable(short[] codes, ReversalBound pairs, int budget, WindowSet windows);

    /** The sum of one window's doubled rank errors, or {@link #PAST_DELTA}. */
    int rankDistance(short[] codes, int start, RankPattern pattern, RankScratch scratch);

    /** Sets the sum of doubled rank errors for each start in a range, whatever delta is. */
    void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch);

    /** Keeps the windows whose sum is at most {@code most}. */
    void keepAtMost(int[] sums, int most, WindowSet windows);
}
