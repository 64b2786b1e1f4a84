package org.shapeseek.mode.correlation;

import org.shapeseek.sweep.Kernels;

/**
 * The inner loops of {@code correlation}. The vector form and its scalar twin give the same results, but for the rounding
 * in {@link #dot}. They may read and write up to {@link #PADDING} elements past the end of what they are asked for.
 */
interface CorrelationKernels {
    int PADDING = 128;

    /** How many windows the warping kernels take at once. Their tables have this many floats in each cell. */
    int TILE = 16;

    /** The greatest relative error of one operation on floats. */
    float ROUNDING = 0x1p-24f;

    static CorrelationKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorCorrelationKernels() : new ScalarCorrelationKernels();
    }

    /** How many floats one step takes. */
    int lanes();

    /** Sets {@code into[at + i]} to {@code base + codes[i] * step}, for each i from {@code from} up to {@code to}. */
    void widen(short[] codes, int from, int to, float base, float step, float[] into, int at);

    /** Sets {@code coarse[i]} to the mean of {@code fine[2i + 1]} and {@code fine[2i + 2]}. */
    void halve(float[] fine, int from, int to, float[] coarse);

    /**
     * For each bit i of {@code wanted}, correlates the means from {@code first + i} on with a shape of mean 0 and norm 1.
     * The result goes to {@code cosines[i]}. It allows for rounding and for an error in the means whose norm is up to half
     * of {@code noise}: where the true correlation is positive, the result is no less, or else it is NaN.
     *
     * @return the wanted bits whose result is not below {@code least}
     */
    long correlate(float[] means, int first, long wanted, float[] shape, float noise, float least, float[] cosines);

    /**
     * For each bit i of {@code wanted}, adds the weighted {@link CosineLimits#leastDistance} of {@code cosines[i]} to
     * {@code sums[first + i]}. It may change the other sums of those 64.
     *
     * @return the wanted bits whose sums are not above the budget
     */
    long addBounds(
            float[] cosines, long wanted, CosineLimits limits, float weight, float[] sums, int first, float budget);

    /** The sum of {@code values[start + i] * pattern[i]}, for each i from {@code from} up to {@code to}. */
    double dot(double[] values, int start, double[] pattern, int from, int to);

    /**
     * For the tile of windows from {@code first} on, adds to {@code costs} the squares by which some of their normalised
     * points lie outside an envelope: those at its places from {@code from} up to {@code to}. A smoothed envelope is
     * tested against their smoothed points.
     *
     * @return whether any window's cost is still within its limit
     */
    boolean addExcess(NormalizedWindows windows, int first, Envelope envelope, int from, int to, float[] costs);

    /**
     * Fills one row of the warping tables of a tile of windows: their point {@code point} against the pattern's from
     * {@code from} up to {@code to}. Pattern point j has cell j + 1, and {@code cells} holds the row above on entry. It
     * takes that point's excess off {@code rest}, which so stays a bound on the cost of the rows below.
     *
     * @return a bit for each window that may still end within its limit
     */
    int warpRow(
            NormalizedWindows windows,
            int first,
            Envelope envelope,
            int point,
            int from,
            int to,
            float[] cells,
            float[] rest);
}
