package org.shapeseek.rank;

import org.shapeseek.sweep.Kernels;

/** The three steps of one split of a {@link SplitBound}. The vector form and its scalar twin give the same results. */
interface SplitKernels {
    static SplitKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorSplitKernels() : new ScalarSplitKernels();
    }

    /**
     * Sets an entry's splits and clears its counts. A split lies so many eighths of the way from the mean of the window's
     * samples to the highest of them or, if negative, to the lowest. The sums may overflow, since any split is sound.
     */
    void chooseSplits(short[] codes, SplitBound bound, int eighths, SplitBatch batch, int entry);

    /** For every entry, adds up the points of one group that lie below the split. */
    void weigh(short[] codes, SplitBound bound, int group, SplitBatch batch);

    /**
     * Raises the bounds of an entry's bands by its weights, and clears those.
     *
     * @param fresh whether this is the first split, so that the bounds so far are another window's
     * @return a bit for each window whose bounds, once shifted, add up to at most {@code budget}
     */
    long raiseBounds(SplitBound bound, boolean fresh, short budget, SplitBatch batch, int entry);
}
