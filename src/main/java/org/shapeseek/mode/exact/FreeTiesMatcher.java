package org.shapeseek.mode.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** Order-preserving matching in which the points that are equal in the pattern may be in any order among themselves. */
final class FreeTiesMatcher implements Matcher {
    /** Two large groups of equal points make too many pairs to list, and a verifier then decides. */
    private static final int MAX_PAIRS = 2048;

    private final double[] pattern;
    private final int lookback;
    private final List<OrderConstraint> neighbours = new ArrayList<>();

    FreeTiesMatcher(double[] pattern, int lookback) {
        this.pattern = pattern.clone();
        this.lookback = lookback;
        for (int j = 1; j < pattern.length && decidedByPairs(); j++) {
            addNeighbours(j);
        }
    }

    /** The points in reach before {@code j} are known to be in order, so all those with the next lower and next higher value place it. */
    private void addNeighbours(int j) {
        int first = Math.max(0, j - lookback);
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int i = first; i < j; i++) {
            below = pattern[i] < pattern[j] ? Math.max(below, pattern[i]) : below;
            above = pattern[i] > pattern[j] ? Math.min(above, pattern[i]) : above;
        }
        for (int i = j - 1; i >= first; i--) {
            if (pattern[i] == below || pattern[i] == above) {
                neighbours.add(new OrderConstraint(i, j, orders(i, j)));
            }
        }
    }

    @Override
    public int length() {
        return pattern.length;
    }

    @Override
    public int orders(int i, int j) {
        return j - i > lookback || pattern[i] == pattern[j] ? Order.ANY : Order.of(pattern[i], pattern[j]);
    }

    @Override
    public List<OrderConstraint> pairs() {
        return Collections.unmodifiableList(neighbours);
    }

    @Override
    public boolean decidedByPairs() {
        return neighbours.size() <= MAX_PAIRS;
    }

    @Override
    public boolean isSlow() {
        return !decidedByPairs();
    }

    @Override
    public Verifier verifier() {
        return decidedByPairs()
                ? Verifier.of(neighbours)
                : (values, start, _) -> keepsEveryPair(values, start) ? 0 : Verifier.NO_MATCH;
    }

    private boolean keepsEveryPair(double[] values, int start) {
        for (int lag = 1; lag <= Math.min(lookback, pattern.length - 1); lag++) {
            for (int i = 0; i + lag < pattern.length; i++) {
                if ((Order.of(values[start + i], values[start + i + lag]) & orders(i, i + lag)) == 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
