package org.shapeseek.mode.parameterized;

import org.shapeseek.sweep.WindowSet;

/** The {@link EqualityKernels}, one window at a time. */
final class ScalarEqualityKernels implements EqualityKernels {
    @Override
    public void markEquals(short[] codes, int from, int to, int lags, short[] marks) {
        for (int point = from; point < to; point++) {
            int mark = 0;
            for (int lag = lags; lag > 0; lag--) {
                mark = mark << 1 | (codes[point + lag] == codes[point] ? 1 : 0);
            }
            marks[point] = (short) mark;
        }
    }

    @Override
    public void keepMarked(short[] marks, short[] fixed, short[] set, WindowSet windows) {
        windows.keepIf(start -> {
            int wrong = 0;
            for (int i = 0; i < fixed.length; i++) {
                wrong |= (marks[start + i] & fixed[i]) ^ set[i];
            }
            return wrong == 0;
        });
    }

    @Override
    public void keepFewUnmarked(short[] marks, int[] points, short[] bits, int most, WindowSet windows) {
        windows.keepIf(start -> {
            int unmarked = 0;
            for (int p = 0; p < points.length; p++) {
                unmarked += (marks[start + points[p]] & bits[p]) == 0 ? 1 : 0;
            }
            return unmarked <= most;
        });
    }
}
