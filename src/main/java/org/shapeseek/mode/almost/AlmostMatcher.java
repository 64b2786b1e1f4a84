package org.shapeseek.mode.almost;

import java.util.List;
import org.shapeseek.match.BlockScorer;
import org.shapeseek.match.ConstraintPicker;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.match.Verifier;
import org.shapeseek.rank.RankMatcher;
import org.shapeseek.rank.Ranks;
import org.shapeseek.sweep.DifferenceConstraint;
import org.shapeseek.sweep.Order;
import org.shapeseek.text.Decimals;

/**
 * Almost order-preserving matching: one order of the positions makes both pattern and window almost increasing.
 *
 * <p>That order exists exactly when no two points rise by the pattern's tolerance in the pattern and fall by the
 * tolerance in the window: each sequence forces an interval order, and the shortest cycle in the union of two interval
 * orders has two edges. So one pass decides a window, in place of Liao and Yang's cubic matching.
 */
final class AlmostMatcher implements Matcher {
    private final double[] pattern;
    private final double tolerance;
    private final double patternTolerance;
    private final int[] ascending;
    private final int[] clearlyBelow;

    private final RankMatcher ranking;

    AlmostMatcher(double[] pattern, double tolerance, double patternTolerance) {
        this.pattern = pattern.clone();
        this.tolerance = tolerance;
        this.patternTolerance = patternTolerance;
        this.ascending = Ranks.ascending(pattern);
        this.clearlyBelow = new int[pattern.length];
        this.ranking = RankMatcher.unbounded(pattern, false);
        int below = 0;
        for (int k = 0; k < pattern.length; k++) {
            while (rises(ascending[below], ascending[k])) {
                below++;
            }
            clearlyBelow[k] = below;
        }
    }

    private boolean rises(int from, int to) {
        return Decimals.compareGap(pattern[to], pattern[from], patternTolerance) >= 0;
    }

    @Override
    public int length() {
        return pattern.length;
    }

    @Override
    public int orders(int i, int j) {
        return Order.ANY;
    }

    @Override
    public List<DifferenceConstraint> gaps() {
        double high = Math.nextUp(tolerance);
        return ConstraintPicker.of(
                pattern.length,
                (i, j) -> rises(i, j)
                        ? new DifferenceConstraint(i, j, Double.NEGATIVE_INFINITY, high)
                        : rises(j, i) ? new DifferenceConstraint(j, i, Double.NEGATIVE_INFINITY, high) : null);
    }

    /** The least fall in a window that counts as one. */
    double tolerance() {
        return tolerance;
    }

    /** For the k-th lowest point of the pattern, how many points lie at least the pattern's tolerance below it. */
    int[] clearlyBelow() {
        return clearlyBelow.clone();
    }

    /** What gives a match its distance. */
    RankMatcher ranking() {
        return ranking;
    }

    /** Whether the window at {@code start} matches. */
    boolean matches(double[] values, int start) {
        double highest = Double.NEGATIVE_INFINITY;
        int taken = 0;
        for (int k = 0; k < ascending.length; k++) {
            for (; taken < clearlyBelow[k]; taken++) {
                highest = Math.max(highest, values[start + ascending[taken]]);
            }
            double value = values[start + ascending[k]];
            if (highest > value && Decimals.compareGap(highest, value, tolerance) >= 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Verifier verifier() {
        Verifier ranks = ranking.verifier();
        return (values, start, ceiling) ->
                matches(values, start) ? ranks.distance(values, start, ceiling) : Verifier.NO_MATCH;
    }

    @Override
    public BlockScorer scorer(ScorerContext context) {
        return new AlmostScorer(this, context);
    }
}
