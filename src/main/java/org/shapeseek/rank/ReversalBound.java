package org.shapeseek.rank;

import java.util.stream.IntStream;

/**
 * Disjoint pairs of a pattern's points, each with what it costs a window to have the pair the other way round: their
 * gap in rank, plus one. The pairs share no point, so the costs add up to a lower bound on the rank distance.
 */
final class ReversalBound {
    final int[] highs;
    final int[] lows;
    final short[] costs;
    /** What reversing all the pairs costs. It fits a {@code short}. */
    final int total;

    /** Pairs each point with the one {@code stride} places above it in the pattern's order. */
    ReversalBound(RankMatcher matcher, int stride) {
        int[] ascending = matcher.ascending();
        int[] lower = IntStream.range(0, ascending.length - stride)
                .filter(k -> k / stride % 2 == 0)
                .filter(k -> matcher.doubledRank(ascending[k]) < matcher.doubledRank(ascending[k + stride]))
                .toArray();
        int most = Short.MAX_VALUE / Math.max(1, lower.length);
        // A long pattern's costs could overflow. Any subset of the pairs is still a bound, so take every n-th.
        int skip = Math.ceilDiv(stride + 1, most);
        int count = lower.length / skip;
        highs = new int[count];
        lows = new int[count];
        costs = new short[count];
        int sum = 0;
        for (int p = 0; p < count; p++) {
            lows[p] = ascending[lower[p * skip]];
            highs[p] = ascending[lower[p * skip] + stride];
            int cost = (matcher.doubledRank(highs[p]) - matcher.doubledRank(lows[p])) / 2 + 1;
            costs[p] = (short) Math.min(cost, Short.MAX_VALUE / count);
            sum += costs[p];
        }
        total = sum;
    }
}
