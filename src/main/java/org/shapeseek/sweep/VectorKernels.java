package org.shapeseek.sweep;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. A 512-bit vector holds the codes of 32 windows. */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();

    /** Whether vectors are wide enough to pay, and narrow enough for two to fit a word of windows. */
    static boolean isSupported() {
        return LANES >= 8 && 2 * LANES <= Long.SIZE;
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    void keepInRange(short[] a, int i, short[] b, int j, int low, int high, WindowSet windows) {
        // Moving the range's end to the highest short turns the two-sided test into one signed comparison.
        ShortVector shift = broadcast(SHORTS, (short) (Short.MAX_VALUE - high));
        ShortVector floor = broadcast(SHORTS, (short) (Short.MAX_VALUE - ((high - low) & 0xFFFF)));
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            int start = windows.live[w] * Long.SIZE;
            long bits = 0;
            for (int lane = 0; lane < Long.SIZE; lane += LANES) {
                ShortVector difference =
                        fromArray(SHORTS, a, start + lane + i).sub(fromArray(SHORTS, b, start + lane + j));
                bits |= difference.add(shift).compare(VectorOperators.GE, floor).toLong() << lane;
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    /** A plain counted loop, from which the JIT lifts the range checks. */
    @Override
    void keepRises(short[] codes, RiseFilter a, RiseFilter b, RiseFilter c, RiseFilter d, WindowSet windows) {
        ShortVector marginA = broadcast(SHORTS, (short) a.margin());
        ShortVector marginB = broadcast(SHORTS, (short) b.margin());
        ShortVector marginC = broadcast(SHORTS, (short) c.margin());
        ShortVector marginD = broadcast(SHORTS, (short) d.margin());
        long[] words = windows.words;
        int end = (windows.live[windows.liveCount - 1] + 1) * Long.SIZE;
        for (int start = 0; start < end; start += LANES) {
            VectorMask<Short> failed = fromArray(SHORTS, codes, start + a.high())
                    .sub(fromArray(SHORTS, codes, start + a.low()))
                    .lt(marginA)
                    .or(fromArray(SHORTS, codes, start + b.high())
                            .sub(fromArray(SHORTS, codes, start + b.low()))
                            .lt(marginB))
                    .or(fromArray(SHORTS, codes, start + c.high())
                            .sub(fromArray(SHORTS, codes, start + c.low()))
                            .lt(marginC))
                    .or(fromArray(SHORTS, codes, start + d.high())
                            .sub(fromArray(SHORTS, codes, start + d.low()))
                            .lt(marginD));
            words[start >>> 6] &= ~(failed.toLong() << start);
        }
        windows.unlistEmptyWords();
    }
}
