package org.shapeseek.ingest.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;

/** Detects whether codes such as -999 and 99.9 stand for missing values, from the other values in their column. */
final class SentinelDetector {
    private static final double HIGHEST_NEGATIVE = -99;

    /** From here up, all nines are an unlikely value, as they are not for a price or a percentage. */
    private static final double LONG_CODE = 999;

    private static final double[] NEGATIVE = {
        HIGHEST_NEGATIVE,
        -99.9,
        -99.99,
        -99.999,
        -999,
        -999.9,
        -999.99,
        -999.999,
        -9999,
        -9999.9,
        -9999.99,
        -99999,
        -99999.9,
        -999999
    };

    /** In rising order. The last two are what SCPI instruments write for an overload and for no reading. */
    private static final double[] POSITIVE = {
        99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 99999.9, 99999.99,
        999999, 999999.9, 9999999, 99999999, 9.9e37, 9.91e37
    };

    /**
     * What a column's codes are taken for.
     *
     * @param missing those that stand for missing values
     * @param doubtful those that are kept as values, though they may not be
     */
    record Verdict(DoubleList missing, DoubleList doubtful) {
        static final Verdict NONE = new Verdict(DoubleList.of(), DoubleList.of());
    }

    /** The range of the values that are not codes. A positive code within it is a value like any other. */
    private double low = Double.POSITIVE_INFINITY;

    private double high = Double.NEGATIVE_INFINITY;

    /** The first positive code above that range, so that a rising column need not look up each value. */
    private double nextCode = POSITIVE[0];

    /** One bit for each code. */
    private int negativeSeen;

    private int negativeSeenAgain;
    private int positiveSeen;
    private int positiveSeenAgain;

    static boolean isCode(double value) {
        return value <= HIGHEST_NEGATIVE || Arrays.binarySearch(POSITIVE, value) >= 0;
    }

    void add(double value) {
        if (value < low || value > high || value <= HIGHEST_NEGATIVE) {
            for (int i = 0; i < NEGATIVE.length && value <= NEGATIVE[i]; i++) {
                if (value == NEGATIVE[i]) {
                    negativeSeenAgain |= negativeSeen & (1 << i);
                    negativeSeen |= 1 << i;
                    return;
                }
            }
            if (value >= nextCode) {
                int at = Arrays.binarySearch(POSITIVE, value);
                if (at >= 0) {
                    positiveSeenAgain |= positiveSeen & (1 << at);
                    positiveSeen |= 1 << at;
                    return;
                }
                nextCode = ~at < POSITIVE.length ? POSITIVE[~at] : Double.POSITIVE_INFINITY;
            }
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
    }

    /**
     * A code is far from the other values if it is over twice their size, and further from them than they spread. A
     * positive code is missing if it is far and recurs. A negative one is if it is far, or nothing else is negative;
     * above -999, it must also recur.
     */
    Verdict verdict() {
        if (negativeSeen == 0 && positiveSeen == 0) {
            return Verdict.NONE;
        }
        DoubleList missing = new DoubleArrayList();
        DoubleList doubtful = new DoubleArrayList();
        double least = low;
        double most = high;
        for (int i = 0; i < POSITIVE.length; i++) {
            if ((positiveSeen >> i & 1) == 0) {
                continue;
            }
            double code = POSITIVE[i];
            boolean alone = least > most;
            boolean far = !alone && most < code / 2 && code - most > most - least;
            boolean recurs = (positiveSeenAgain >> i & 1) != 0;
            boolean prices = endsIn99Cents(code) && endsIn99Cents(least) && endsIn99Cents(most);
            if (far && recurs && ((least < most && !prices) || code >= LONG_CODE)) {
                missing.add(code);
                continue;
            }
            if ((far || (alone && Integer.bitCount(positiveSeen) == 1)) && (recurs || code >= LONG_CODE)) {
                doubtful.add(code);
            }
            least = Math.min(least, code);
            most = Math.max(most, code);
        }
        for (int i = 0; i < NEGATIVE.length; i++) {
            double code = NEGATIVE[i];
            if ((negativeSeen >> i & 1) == 0) {
                continue;
            }
            boolean apart = least >= 0 || (least > code / 2 && least - code > most - least);
            if (apart && (code <= -LONG_CODE || ((negativeSeenAgain >> i & 1) != 0 && least < most))) {
                missing.add(code);
            } else if (code > -LONG_CODE) {
                least = Math.min(least, code);
                most = Math.max(most, code);
            }
        }
        return new Verdict(missing, doubtful);
    }

    private static boolean endsIn99Cents(double value) {
        return Math.round(100 * value) % 100 == 99;
    }
}
