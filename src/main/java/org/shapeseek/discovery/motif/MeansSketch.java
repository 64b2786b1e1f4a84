package org.shapeseek.discovery.motif;

import java.util.Arrays;
import org.shapeseek.discovery.compare.DiscoveryKernels;

/**
 * Reduces the block means of a window to their first cosine coefficients, on the scale on which the centred means have norm
 * 1. The basis is orthonormal, so two sketches are no further apart than their means are. It is immutable.
 */
final class MeansSketch {
    private static final int FAN = DiscoveryKernels.FAN;

    /** About how many means a window has. */
    private static final int MEANS = 24;

    /** How many points each mean has. */
    final int blockSize;

    /** How many whole blocks lie within every window, wherever the blocks begin. */
    final int blocks;

    private final float[] basis;

    MeansSketch(int length) {
        blockSize = Math.max(1, length / MEANS);
        blocks = (length - blockSize + 1) / blockSize;
        basis = new float[blocks * FAN];
        for (int k = 0; k < blocks; k++) {
            for (int d = 0; d < Math.min(FAN, blocks - 1); d++) {
                basis[k * FAN + d] =
                        (float) (Math.sqrt(2.0 / blocks) * Math.cos(Math.PI * (k + 0.5) * (d + 1) / blocks));
            }
        }
    }

    /** Sketches the sums of some blocks, which it centres. Returns the sum of their squared deviations. */
    double sketch(double[] sums, float[] into) {
        double mean = 0;
        for (double sum : sums) {
            mean += sum;
        }
        mean /= blocks;
        double energy = 0;
        for (int k = 0; k < blocks; k++) {
            sums[k] -= mean;
            energy += sums[k] * sums[k];
        }
        double scale = energy > 0 ? 1 / Math.sqrt(energy) : 0;
        Arrays.fill(into, 0);
        for (int k = 0; k < blocks; k++) {
            float weight = (float) (sums[k] * scale);
            for (int d = 0; d < FAN; d++) {
                into[d] += weight * basis[k * FAN + d];
            }
        }
        return energy;
    }
}
