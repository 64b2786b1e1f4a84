package org.shapeseek.mode.almost;

import org.shapeseek.sweep.WindowSet;

/** The {@link FallKernels}, one window at a time. */
final class ScalarFallKernels implements FallKernels {
    @Override
    public void deepestFalls(short[] levels, int[] ascending, int[] clearlyBelow, WindowSet windows, short[] falls) {
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            int highest = 0;
            int deepest = 0;
            for (int k = 0, taken = 0; k < ascending.length; k++) {
                for (; taken < clearlyBelow[k]; taken++) {
                    highest = Math.max(highest, levels[start + ascending[taken]]);
                }
                deepest = Math.max(deepest, highest - levels[start + ascending[k]]);
            }
            falls[start] = (short) deepest;
        }
    }
}
