package org.shapeseek.collect;

/**
 * The lowest and the highest value of every window of one length, in constant time a window. It doubles the width of the
 * stretches whose extremes it holds, until two of them cover a window. It belongs to one thread.
 */
public final class SlidingExtremes {
    private double[] lows = {};
    private double[] highs = {};
    private double[] shifted = {};
    private int first;
    private int overhang;

    /** Gets ready for the windows that lie within the values from index {@code from} up to {@code to}. */
    public void load(double[] values, int from, int to, int length) {
        int count = to - from;
        if (lows.length < count) {
            lows = new double[count];
            highs = new double[count];
            shifted = new double[count];
        }
        System.arraycopy(values, from, lows, 0, count);
        System.arraycopy(values, from, highs, 0, count);
        int width = 1;
        for (; 2 * width < length; width *= 2) {
            count -= width;
            // With the shift in a copy, each loop has one index, and the JIT compiler turns it into vector code.
            System.arraycopy(lows, width, shifted, 0, count);
            for (int i = 0; i < count; i++) {
                lows[i] = Math.min(lows[i], shifted[i]);
            }
            System.arraycopy(highs, width, shifted, 0, count);
            for (int i = 0; i < count; i++) {
                highs[i] = Math.max(highs[i], shifted[i]);
            }
        }
        first = from;
        overhang = length - width;
    }

    public double low(int start) {
        return Math.min(lows[start - first], lows[start - first + overhang]);
    }

    public double high(int start) {
        return Math.max(highs[start - first], highs[start - first + overhang]);
    }
}
