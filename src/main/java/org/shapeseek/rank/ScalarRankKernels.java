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
    public int rankDistance(short[] codes, int start, RankPattern pattern, RankScratch scratch) {
        int sum = 0;
        for (int i = 0; i < pattern.length; i++) {
            int error = Math.abs(rank(codes, start, i, pattern) - pattern.relativeRanks[i]);
            if (error > pattern.delta) {
                return PAST_DELTA;
            }
            sum += error;
        }
        return sum << pattern.doubling;
    }

    @Override
    public void rankDistances(short[] codes, int from, int to, RankPattern pattern, RankScratch scratch) {
        for (int i = 0; i < pattern.length; i++) {
            scratch.ranks[from + i] = (short) rank(codes, from, i, pattern);
        }
        for (int start = from; start < to; start++) {
            scratch.sums[start] = sumAndSlide(codes, start, pattern, scratch.ranks) << pattern.doubling;
        }
    }

    @Override
    public void keepAtMost(int[] sums, int most, WindowSet windows) {
        windows.keepIf(start -> sums[start] <= most);
    }

    /** Returns a window's sum of errors, and turns its ranks into those of the next window. */
    private static int sumAndSlide(short[] codes, int start, RankPattern pattern, short[] ranks) {
        int leaving = codes[start];
        int entering = codes[start + pattern.length];
        int sum = Math.abs(ranks[start] - pattern.relativeRanks[0]);
        int entered = 0;
        for (int i = 1; i < pattern.length; i++) {
            int code = codes[start + i];
            int rank = ranks[start + i];
            int gained = overLater(code - entering, pattern);
            sum += Math.abs(rank - pattern.relativeRanks[i]);
            ranks[start + i] = (short) (rank + gained + overLater(leaving - code, pattern));
            entered -= gained;
        }
        ranks[start + pattern.length] = (short) entered;
        return sum;
    }

    private static int rank(short[] codes, int start, int i, RankPattern pattern) {
        int rank = 0;
        for (int j = 0; j < i; j++) {
            rank -= overLater(codes[start + j] - codes[start + i], pattern);
        }
        for (int j = i + 1; j < pattern.length; j++) {
            rank += overLater(codes[start + i] - codes[start + j], pattern);
        }
        return rank;
    }

    /** What a point gains in relative rank from a later one that is so much lower. The later one loses as much. */
    private static int overLater(int difference, RankPattern pattern) {
        return (-difference >>> 31) + (difference >> 31 & pattern.leastOverLater);
    }
}
