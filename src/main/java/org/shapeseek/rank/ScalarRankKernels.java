package org.shapeseek.rank;

import org.shapeseek.sweep.WindowSet;

/** The {@link RankKernels}, one window at a time. */
final class ScalarRankKernels implements RankKernels {
    @Override
    public void keepAffordable(short[] codes, ReversalBound pairs, int budget, WindowSet windows) {
        windows.keepIf(start -> {
            int cost = 0;
            for (int p = 0; p < pairs.costs.length; p++) {
                cost += pairs.costs[p] & ((codes[start + pairs.highs[p]] - codes[start + pairs.lows[p]]) >> 31);
            }
            return cost <= budget;
        });
    }

    @Override
    public int rankDistance(short[] codes, int start, RankPattern pattern) {
        int sum = 0;
        for (int i = 0; i < pattern.length; i++) {
            int error = Math.abs(rank(codes, start, i, pattern) - pattern.ranks[i]);
            if (error > pattern.doubledDelta) {
                return PAST_DELTA;
            }
            sum += error;
        }
        return sum;
    }

    @Override
    public void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        int length = pattern.length;
        short[] ranks = scratch.points;
        for (int i = 0; i < length; i++) {
            ranks[from + i] = (short) rank(codes, from, i, pattern);
        }
        for (int start = from; start < to; start++) {
            int leaving = codes[start];
            int entering = codes[start + length];
            int sum = Math.abs(ranks[start] - pattern.ranks[0]);
            int entered = 0;
            for (int i = 1; i < length; i++) {
                int code = codes[start + i];
                int rank = ranks[start + i];
                int gained = over(code, entering, 0, pattern.laterTie);
                sum += Math.abs(rank - pattern.ranks[i]);
                ranks[start + i] = (short) (rank + gained - over(code, leaving, pattern.earlierTie, 1));
                entered += 2 - gained;
            }
            ranks[start + length] = (short) entered;
            scratch.sums[RankScratch.LEAD + start] = sum;
        }
    }

    @Override
    public void keepAtMost(RankScratch scratch, int most, WindowSet windows) {
        windows.keepIf(start -> scratch.sum(start) <= most);
    }

    private static int rank(short[] codes, int start, int i, RankPattern pattern) {
        int rank = 0;
        for (int j = 0; j < i; j++) {
            rank += over(codes[start + i], codes[start + j], pattern.earlierTie, 1);
        }
        for (int j = i + 1; j < pattern.length; j++) {
            rank += over(codes[start + i], codes[start + j], 0, pattern.laterTie);
        }
        return rank;
    }

    /** What another point adds to a point's doubled rank: 2 if it is lower, and the two tie shares if it is equal. */
    private static int over(int code, int other, int tie, int secondTie) {
        return ((other - code - tie) >>> 31) + ((other - code - secondTie) >>> 31);
    }
}
