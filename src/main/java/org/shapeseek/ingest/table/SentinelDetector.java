package org.shapeseek.ingest.table;

import java.util.stream.IntStream;

/** Detects whether codes such as -999 stand for missing values, from the range of the other values in their column. */
final class SentinelDetector {
    static final double HIGHEST = -999;

    private static final double[] CODES = {
        HIGHEST, -999.9, -999.99, -999.999, -9999, -9999.9, -9999.99, -99999, -99999.9, -999999
    };

    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private int seen;

    void add(double value) {
        if (value < low || value > high || value <= HIGHEST) {
            for (int i = 0; i < CODES.length && value <= CODES[i]; i++) {
                if (value == CODES[i]) {
                    seen |= 1 << i;
                    return;
                }
            }
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
    }

    /**
     * The codes whose distance below the other values exceeds those values' range, or that are the column's only
     * negative values.
     */
    double[] markers() {
        return IntStream.range(0, CODES.length)
                .filter(i -> (seen >> i & 1) != 0)
                .mapToDouble(i -> CODES[i])
                .filter(code -> low >= 0 || (low > code / 2 && low - code > high - low))
                .toArray();
    }
}
