package org.shapeseek.mode.almost;

import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The inner loop of {@code almost}. The vector form and its scalar twin give the same results. */
interface FallKernels {
    static FallKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorFallKernels() : new ScalarFallKernels();
    }

    /**
     * Sets for each window the most that its point {@code ascending[k]} lies below any of its points at the first
     * {@code clearlyBelow[k]} places of {@code ascending}, over all k, or else 0. Other starts may be set too.
     */
    void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, WindowSet windows, short[] falls);
}
