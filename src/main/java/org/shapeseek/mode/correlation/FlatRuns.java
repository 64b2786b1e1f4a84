package org.shapeseek.mode.correlation;

/** Tells which windows are flat, in constant time for each where they are asked about by ascending start. */
final class FlatRuns {
    /** The values from {@link #from} up to this are equal. */
    private int to;

    private int from;

    /** Forgets the values seen so far. */
    void reset() {
        from = to = 0;
    }

    boolean isFlat(double[] values, int start, int length) {
        if (start < from || start >= to) {
            from = start;
            to = start + 1;
        }
        while (to < start + length && values[to] == values[start]) {
            to++;
        }
        return to >= start + length;
    }
}
