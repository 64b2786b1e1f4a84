package org.shapeseek.mode.almost;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The {@link FallKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorFallKernels implements FallKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    @Override
    public void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, WindowSet windows, short[] falls) {
        for (int w = 0; w < windows.liveCount; w++) {
            for (int start = windows.first(w) & -LANES; start < windows.end(w); start += LANES) {
                ShortVector highest = zero(SHORTS);
                ShortVector deepest = zero(SHORTS);
                for (int k = 0, taken = 0; k < ascending.length; k++) {
                    for (; taken < clearlyBelow[k]; taken++) {
                        highest = highest.max(fromArray(SHORTS, levels, start + ascending[taken]));
                    }
                    deepest = deepest.max(highest.sub(fromArray(SHORTS, levels, start + ascending[k])));
                }
                deepest.intoArray(falls, start);
            }
        }
    }
}
