package org.shapeseek.sweep;

/** The inner loops of a search. The vector form and its scalar twin give the same results. */
public abstract sealed class Kernels permits ScalarKernels, VectorKernels {
    /** What {@link #rankDistance} gives for a window with a rank that is off by more than delta. */
    static final int PAST_DELTA = Integer.MAX_VALUE;

    Kernels() {}

    /** The kernels that run anywhere, and at once: vector code is slow until the JIT has compiled it. */
    public static Kernels scalar() {
        return new ScalarKernels();
    }

    /** The vector kernels where the JVM and the processor have vectors, else the scalar ones. */
    public static Kernels fastest() {
        return VectorModule.load() && VectorKernels.isSupported() ? new VectorKernels() : scalar();
    }

    /** {@code vector} or {@code scalar}. */
    public abstract String name();

    /** How many windows one step of a kernel takes. */
    public abstract int lanes();

    /**
     * Keeps the windows in which {@code a[start + i] - b[start + j]} is from {@code low} to {@code high}. The range wraps
     * round at 16 bits, so from 1 to -1 is every difference but 0.
     */
    abstract void keepInRange(short[] a, int i, short[] b, int j, int low, int high, Windows windows);

    /** Keeps the windows that have all four rises. There must be some windows. */
    abstract void keepRises(short[] codes, Rise a, Rise b, Rise c, Rise d, Windows windows);

    /** Keeps the windows in which the reversed pairs cost at most {@code budget}, which must fit a {@code short}. */
    abstract void keepAffordable(short[] codes, Reversals pairs, int budget, Windows windows);

    /** The sum of one window's doubled rank errors, or {@link #PAST_DELTA}. */
    abstract int rankDistance(short[] codes, int start, RankPattern pattern);

    /** Sets the sum of doubled rank errors for each start in a range, whatever delta is. Later sums may be lost. */
    abstract void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch);

    /** Keeps the windows whose sum is at most {@code most}. */
    abstract void keepAtMost(RankScratch scratch, int most, Windows windows);

    /**
     * Sets for each window the most that its point {@code ascending[k]} lies below any of its points at the first
     * {@code clearlyBelow[k]} places of {@code ascending}, over all k, or else 0. Other starts may be set too.
     */
    abstract void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, Windows windows, short[] falls);

    /** For each point in a range, sets bit d-1 of its mark if the point d places on is equal, for d up to {@code lags}. */
    abstract void markEquals(short[] codes, int from, int to, int lags, short[] marks);

    /** Keeps the windows in which the mark of each point i has, of the bits {@code fixed[i]}, just {@code set[i]}. */
    abstract void keepMarked(short[] marks, short[] fixed, short[] set, Windows windows);

    /** Keeps the windows in which at most {@code most} of these points have a mark with none of their {@code bits}. */
    abstract void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, Windows windows);
}
