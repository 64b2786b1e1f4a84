package org.shapeseek.discovery.motif;

import org.apache.lucene.util.FixedBitSet;
import org.shapeseek.discovery.compare.DiscoveryKernels;
import org.shapeseek.discovery.compare.WindowPair;

/**
 * One search for the closest pair.
 *
 * @param windows those that may be one of the pair
 * @param reach two windows are too near each other if their indexes differ by less
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Pairing(
        double[] values, int length, FixedBitSet windows, int reach, DiscoveryKernels kernels, ClosestPair closest) {
    /** How many windows start in the values, whether or not they may be paired. */
    int starts() {
        return values.length - length + 1;
    }

    /** Whether any window from index {@code from} up to {@code to} may be paired. */
    boolean hasAny(int from, int to) {
        return Math.max(0, from) < Math.min(to, starts())
                && windows.nextSetBit(Math.max(0, from), Math.min(to, starts())) < to;
    }

    WindowPair newPair() {
        return new WindowPair(values, length, kernels);
    }
}
