package org.shapeseek.sweep;

/**
 * The choice between vector and scalar code, and the inner loops that test pairs of points. Both forms give the same
 * results. A mode with loops of its own picks their form by {@link #isVector}.
 *
 * <p>No method of a vector kernel takes or returns a vector, even at the price of repeated lines. The JIT compiler is
 * free not to inline the smallest helper, and then puts each of its vectors on the heap, which makes a kernel five times
 * slower.
 */
public abstract sealed class Kernels permits ScalarKernels, VectorKernels {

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
    public final String name() {
        return isVector() ? "vector" : "scalar";
    }

    public final boolean isVector() {
        return lanes() > 1;
    }

    /** How many windows one step of a kernel takes. */
    public abstract int lanes();

    /**
     * Keeps the windows in which {@code a[start + i] - b[start + j]} is from {@code low} to {@code high}. The range wraps
     * round at 16 bits, so from 1 to -1 is every difference but 0.
     */
    abstract void keepInRange(short[] a, int i, short[] b, int j, int low, int high, WindowSet windows);

    /** Keeps the windows that have all four rises. There must be some windows. */
    abstract void keepRises(short[] codes, RiseFilter a, RiseFilter b, RiseFilter c, RiseFilter d, WindowSet windows);
}
