package org.shapeseek.mode.parameterized;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.ShortVector.zero;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shapeseek.sweep.Kernels;
import org.shapeseek.sweep.WindowSet;

/** The {@link EqualityKernels} on the Vector API. No method takes or returns a vector: see {@link Kernels}. */
final class VectorEqualityKernels implements EqualityKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    @Override
    public void markEquals(short[] codes, int from, int to, int lags, short[] marks) {
        for (int point = from; point < to; point += LANES) {
            ShortVector points = fromArray(SHORTS, codes, point);
            ShortVector mark = zero(SHORTS);
            for (int lag = lags; lag > 0; lag--) {
                mark = mark.add(mark)
                        .add((short) 1, fromArray(SHORTS, codes, point + lag).eq(points));
            }
            mark.intoArray(marks, point);
        }
    }

    @Override
    public void keepMarked(short[] marks, short[] fixed, short[] set, WindowSet windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                int start = windows.live[w] * Long.SIZE + lane;
                ShortVector wrong = zero(SHORTS);
                for (int i = 0; i < fixed.length; i++) {
                    wrong = wrong.or(
                            fromArray(SHORTS, marks, start + i).and(fixed[i]).lanewise(VectorOperators.XOR, set[i]));
                }
                bits |= wrong.eq((short) 0).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    @Override
    public void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, WindowSet windows) {
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long few = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                int start = windows.live[w] * Long.SIZE + lane;
                ShortVector marked = zero(SHORTS);
                for (int p = 0; p < points.length; p++) {
                    marked = marked.add(fromArray(SHORTS, marks, start + points[p])
                            .and(bits[p])
                            .min((short) 1));
                }
                few |= marked.compare(VectorOperators.GE, (short) (points.length - most))
                                .toLong()
                        << lane;
            }
            kept = windows.keep(w, few, kept);
        }
        windows.liveCount = kept;
    }
}
