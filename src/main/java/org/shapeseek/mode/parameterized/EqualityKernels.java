package org.shapeseek.mode.parameterized;

import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The inner loops that mark and test which points are equal. The vector form and its scalar twin give the same results. */
interface EqualityKernels {
    static EqualityKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorEqualityKernels() : new ScalarEqualityKernels();
    }

    /** For each point in a range, sets bit d-1 of its mark if the point d places on is equal, for d up to {@code lags}. */
    void markEquals(short[] codes, int from, int to, int lags, short[] marks);

    /** Keeps the windows in which the mark of each point i has, of the bits {@code fixed[i]}, just {@code set[i]}. */
    void keepMarked(short[] marks, short[] fixed, short[] set, WindowSet windows);

    /** Keeps the windows in which at most {@code most} of these points have a mark with none of their {@code bits}. */
    void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, WindowSet windows);
}
