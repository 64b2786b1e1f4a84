package org.shapeseek.bench;

import java.util.Arrays;
import org.shapeseek.rank.Ranks;

/** Mendivelso et al.'s δγ search in O(nm): the window's ranks are updated as it slides. Ties go by position. */
record RankSlide(int delta, int gamma) implements Baseline {
    private static final int STEPS_PER_COPY = 4096;

    @Override
    public void search(double[] text, double[] pattern, Sink sink) {
        int m = pattern.length;
        int[] wanted = Arrays.stream(Ranks.doubled(pattern, 0, m, true))
                .map(rank -> rank / 2)
                .toArray();
        int[] ranks = Arrays.copyOf(
                Arrays.stream(Ranks.doubled(text, 0, m, true))
                        .map(rank -> rank / 2)
                        .toArray(),
                STEPS_PER_COPY + m);
        for (int start = 0, at = 0; ; start++) {
            check(ranks, at, wanted, start, sink);
            if (start + m == text.length) {
                return;
            }
            slide(text, start, m, ranks, at);
            if (++at == STEPS_PER_COPY) {
                System.arraycopy(ranks, at, ranks, 0, m);
                at = 0;
            }
        }
    }

    private void check(int[] ranks, int at, int[] wanted, int start, Sink sink) {
        int sum = 0;
        for (int i = 0; i < wanted.length; i++) {
            int error = Math.abs(ranks[at + i] - wanted[i]);
            sum += error;
            if (error > delta || sum > gamma) {
                return;
            }
        }
        sink.match(start, sum);
    }

    private static void slide(double[] text, int start, int m, int[] ranks, int at) {
        double leaving = text[start];
        double entering = text[start + m];
        int above = 0;
        for (int i = 1; i < m; i++) { // The sign bit of a difference is a comparison with no branch.
            int overEntering = (int) (Double.doubleToRawLongBits(entering - text[start + i]) >>> 63);
            int underLeaving = (int) (Double.doubleToRawLongBits(text[start + i] - leaving) >>> 63);
            ranks[at + i] += overEntering + underLeaving - 1;
            above += overEntering;
        }
        ranks[at + m] = m - 1 - above;
    }
}
