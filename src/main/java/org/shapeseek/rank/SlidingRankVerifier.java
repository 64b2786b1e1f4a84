package org.shapeseek.rank;

import org.shapeseek.match.Verifier;

/** Keeps a window's ranks up as it slides, which takes O(m) a point, where a plain verifier sorts each window afresh. */
final class SlidingRankVerifier implements Verifier {
    private final RankMatcher matcher;
    private int[] ranks = {};
    private double first;

    SlidingRankVerifier(RankMatcher matcher) {
        this.matcher = matcher;
    }

    /** Moves on to the window that now starts here. */
    private void slide(double[] values, int start) {
        int last = ranks.length - 1;
        double entering = values[start + last];
        int own = 0;
        for (int i = 0; i < last; i++) {
            int gained = 2 - over(entering, values[start + i]);
            ranks[i] = ranks[i + 1] + gained - over(values[start + i], first);
            own += 2 - gained;
        }
        ranks[last] = own;
    }

    /** What an earlier point adds to a later one's doubled rank. */
    private int over(double later, double earlier) {
        return (later >= earlier ? 1 : 0) + (later > earlier || (matcher.byPosition() && later == earlier) ? 1 : 0);
    }

    @Override
    public double distance(double[] values, int start, double ceiling) {
        if (ranks.length == 0) {
            ranks = Ranks.doubled(values, start, matcher.length(), matcher.byPosition());
        } else {
            slide(values, start);
        }
        first = values[start];
        int sum = 0;
        int worst = 0;
        for (int i = 0; i < ranks.length; i++) {
            int error = Math.abs(ranks[i] - matcher.doubledRank(i));
            sum += error;
            worst = Math.max(worst, error);
        }
        return worst <= matcher.doubledDelta() && sum <= 2 * matcher.gamma() ? sum / 2.0 : Verifier.NO_MATCH;
    }
}
