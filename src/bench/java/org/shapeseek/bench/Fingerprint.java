package org.shapeseek.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shapeseek.rank.Ranks;

/** Liao and Yang's almost-OPM: their filter on single steps, and then a linear check in place of their cubic one. */
record Fingerprint(double tolerance) implements Baseline {
    @Override
    public void search(double[] text, double[] pattern, Sink sink) {
        int m = pattern.length;
        double gap = tolerance * (1 - 1e-9);
        int[] order = Ranks.ascending(pattern);
        int[] steps = IntStream.range(0, m - 1)
                .map(i -> Math.abs(pattern[i + 1] - pattern[i]) >= gap
                        ? (int) Math.signum(pattern[i + 1] - pattern[i])
                        : 0)
                .toArray();
        int[] below = Arrays.stream(order)
                .map(i -> (int) Arrays.stream(pattern)
                        .filter(value -> pattern[i] - value >= gap)
                        .count())
                .toArray();
        for (int start = 0; start + m <= text.length; start++) {
            int i = 0;
            while (i < m - 1 && steps[i] * (text[start + i] - text[start + i + 1]) < gap) {
                i++;
            }
            if (i == m - 1 && fits(text, start, order, below, gap)) {
                sink.match(start, 0);
            }
        }
    }

    private static boolean fits(double[] text, int start, int[] order, int[] below, double gap) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0, seen = 0; k < order.length; k++) {
            while (seen < below[k]) {
                highest = Math.max(highest, text[start + order[seen++]]);
            }
            if (highest - text[start + order[k]] >= gap) {
                return false;
            }
        }
        return true;
    }
}
