package org.shapeseek.scan;

import org.shapeseek.match.DeltaGamma;
import org.shapeseek.match.Ranks;
import org.shapeseek.match.Verifier;

/** The doubled ranks of a window that moves on a point at a time. */
final class SlidingRanks {
    private final DeltaGamma matcher;
    private final int[] ranks;
    private double first;

    SlidingRanks(DeltaGamma matcher, double[] values, int start) {
        this.matcher = matcher;
        this.ranks = Ranks.doubled(values, start, matcher.length(), matcher.byPosition());
        this.first = values[start];
    }

    /** Moves on to the window that now starts here. */
    void slide(double[] values, int start) {
        int last = ranks.length - 1;
        double entering = values[start + last];
        int own = 0;
        for (int i = 0; i < last; i++) {
            int gained = 2 - over(entering, values[start + i]);
            ranks[i] = ranks[i + 1] + gained - over(values[start + i], first);
            own += 2 - gained;
        }
        ranks[last] = own;
        first = values[start];
    }

    /** What an earlier point adds to a later one's doubled rank. */
    private int over(double later, double earlier) {
        return (later >= earlier ? 1 : 0) + (later > earlier || (matcher.byPosition() && later == earlier) ? 1 : 0);
    }

    double distance() {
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
