package org.shapeseek.sweep;

import java.util.List;

/** The kernels, one window at a time. */
final class ScalarKernels extends Kernels {

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    void keepInRange(short[] a, int i, short[] b, int j, int low, int high, WindowSet windows) {
        int span = (high - low) & 0xFFFF;
        int kept = 0;
        for (int w = 0; w < windows.liveCount; w++) {
            long bits = 0;
            for (long left = windows.words[windows.live[w]]; left != 0; left &= left - 1) {
                int start = windows.live[w] * Long.SIZE + Long.numberOfTrailingZeros(left);
                int beyond = span - ((a[start + i] - b[start + j] - low) & 0xFFFF);
                bits |= Long.lowestOneBit(left) & ~(long) (beyond >> 31);
            }
            kept = windows.keep(w, bits, kept);
        }
        windows.liveCount = kept;
    }

    @Override
    void keepRises(short[] codes, RiseFilter a, RiseFilter b, RiseFilter c, RiseFilter d, WindowSet windows) {
        for (RiseFilter rise : List.of(a, b, c, d)) {
            keepInRange(codes, rise.high(), codes, rise.low(), rise.margin(), PointBlock.MAX_CODE, windows);
        }
    }
}
