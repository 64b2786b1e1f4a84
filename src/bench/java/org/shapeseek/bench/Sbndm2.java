package org.shapeseek.bench;

import java.util.List;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.rank.Ranks;

/** Faro and Külekci's exact search: SBNDM2 over a filter's values, worked out as the scan goes, and then a check. */
final class Sbndm2 {
    /** The filters. The binary one, Chhabra and Tarhio's, is NR with q = 1. */
    static final List<GramEncoder> FILTERS = List.of(
            new GramEncoder(GramEncoding.NR, 1),
            new GramEncoder(GramEncoding.NR, 4),
            new GramEncoder(GramEncoding.NO, 2),
            new GramEncoder(GramEncoding.NO, 3),
            new GramEncoder(GramEncoding.NO, 4));

    private static final int BINARY = 0;
    private static final int NR4 = 1;
    private static final int NO2 = 2;
    private static final int NO3 = 3;

    private Sbndm2() {}

    private static int bit(double[] x, int i, int j) {
        return x[i] >= x[j] ? 1 : 0;
    }

    private static int value(double[] x, int i, int filter) {
        return switch (filter) {
            case BINARY -> bit(x, i, i + 1);
            case NR4 -> nr3(x, i) << 1 | bit(x, i, i + 4);
            case NO2 -> no2(x, i);
            case NO3 -> nr3(x, i) << 3 | no2(x, i + 1);
            default -> nr3(x, i) << 7 | bit(x, i, i + 4) << 6 | nr3(x, i + 1) << 3 | no2(x, i + 2);
        };
    }

    private static int nr3(double[] x, int i) {
        return bit(x, i, i + 1) << 2 | bit(x, i, i + 2) << 1 | bit(x, i, i + 3);
    }

    private static int no2(double[] x, int i) {
        return bit(x, i, i + 1) << 2 | bit(x, i, i + 2) << 1 | bit(x, i + 1, i + 2);
    }

    static void search(double[] text, double[] pattern, int filter, Baseline.Sink sink) {
        int length = Math.min(pattern.length - FILTERS.get(filter).q(), Long.SIZE - 1);
        long[] occurs = new long[1 << 10];
        for (int i = 0; i < length; i++) {
            occurs[value(pattern, i, filter)] |= 1L << (length - 1 - i);
        }
        int[] order = Ranks.ascending(pattern);
        for (int start = 0; start + pattern.length <= text.length; ) {
            int at = start + length - 2;
            long state = occurs[value(text, at + 1, filter)] << 1 & occurs[value(text, at, filter)];
            while (state != 0 && at > start) {
                state = state << 1 & occurs[value(text, --at, filter)];
            }
            if (state != 0 && isomorphic(text, start, pattern, order)) {
                sink.match(start, 0);
            }
            start = at + 1;
        }
    }

    static boolean isomorphic(double[] text, int start, double[] pattern, int[] order) {
        for (int k = 1; k < order.length; k++) {
            double lower = text[start + order[k - 1]];
            double upper = text[start + order[k]];
            if (lower > upper || (lower == upper) != (pattern[order[k - 1]] == pattern[order[k]])) {
                return false;
            }
        }
        return true;
    }
}
