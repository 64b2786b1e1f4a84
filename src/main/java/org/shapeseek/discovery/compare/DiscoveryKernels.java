package org.shapeseek.discovery.compare;

import org.shapeseek.sweep.Kernels;

/** The inner loops of anomalies and motifs. The vector form and its scalar twin differ only in the order of their roundings. */
public interface DiscoveryKernels {
    /** How many windows {@link #correlate} takes. */
    int TILE = Long.SIZE;

    /** How many points or boxes {@link #nearPoints} and {@link #nearBoxes} take, and how many coordinates each has. */
    int FAN = 16;

    static DiscoveryKernels of(Kernels kernels) {
        return kernels.isVector() ? new VectorDiscoveryKernels() : new ScalarDiscoveryKernels();
    }

    /**
     * For each window i of a tile, sets {@code out[i]} to {@code slack} plus the dot product of the query with the values
     * from {@code at + i} on, all times {@code scales[first + i]}.
     *
     * @return a bit for each result that is at least {@code least}
     */
    long correlate(
            float[] values, int at, float[] query, float slack, float[] scales, int first, float least, float[] out);

    /**
     * Sums over two windows, of each value x and y less its window's origin: x, y, x², y² and xy, in that order.
     */
    void sumPair(
            double[] values, int first, double firstOrigin, int second, double secondOrigin, int length, double[] sums);

    /**
     * Moves so many diagonals on by a row: adds {@code f * gs[j] + g * fs[j]} to {@code products[at + j]}. The count is a
     * multiple of {@link #TILE}.
     *
     * @return whether any new product, with the slack added and times {@code scales[j]}, is at least {@code least}
     */
    boolean nextRow(
            double[] products,
            int at,
            int count,
            double f,
            double g,
            double[] fs,
            double[] gs,
            double[] scales,
            double slack,
            double least);

    /** A bit for each of the points whose squared distance from the query is at most the limit. Coordinate d of point i is at {@code at + d * FAN + i}. */
    int nearPoints(float[] points, int at, float[] query, float limit);

    /** The same for boxes, by their nearest points. */
    int nearBoxes(float[] lows, float[] highs, int at, float[] query, float limit);
}
