package org.shapeseek.mode.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.StreamRecognizer;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** Order-preserving matching: every two points at most {@code lookback} apart are ordered as in the pattern. */
final class ExactMatcher implements Matcher {
    private final double[] pattern;
    private final boolean byPosition;
    private final int lookback;
    private final List<OrderConstraint> neighbours;

    ExactMatcher(double[] pattern, boolean byPosition, int lookback) {
        this.pattern = pattern.clone();
        this.byPosition = byPosition;
        this.lookback = lookback;
        List<OrderConstraint> pairs = new ArrayList<>();
        for (int j = 1; j < pattern.length; j++) {
            addNeighbours(j, pairs);
        }
        neighbours = Collections.unmodifiableList(pairs);
    }

    /**
     * Kim et al.'s nearest-neighbour representation. The points in reach before {@code j} are already known to be in the
     * pattern's order, so point {@code j} is placed among them by an equal one, or by the next below and the next above.
     */
    private void addNeighbours(int j, List<OrderConstraint> pairs) {
        int below = -1;
        int above = -1;
        for (int i = Math.max(0, j - lookback); i < j; i++) {
            if (pattern[i] <= pattern[j]) {
                below = below < 0 || pattern[i] >= pattern[below] ? i : below;
            } else {
                above = above < 0 || pattern[i] < pattern[above] ? i : above;
            }
        }
        if (below >= 0) {
            pairs.add(new OrderConstraint(below, j, orders(below, j)));
        }
        if (above >= 0 && (below < 0 || orders(below, j) != Order.EQUAL)) {
            pairs.add(new OrderConstraint(above, j, Order.ABOVE));
        }
    }

    double[] pattern() {
        return pattern.clone();
    }

    @Override
    public int length() {
        return pattern.length;
    }

    @Override
    public int orders(int i, int j) {
        if (j - i > lookback) {
            return Order.ANY;
        }
        int order = Order.of(pattern[i], pattern[j]);
        return byPosition && order != Order.ABOVE ? Order.BELOW | Order.EQUAL : order;
    }

    @Override
    public List<OrderConstraint> pairs() {
        return neighbours;
    }

    @Override
    public boolean decidedByPairs() {
        return true;
    }

    @Override
    public Verifier verifier() {
        return Verifier.of(neighbours);
    }

    /** Patterns can share an automaton if they are all exact, with one rule for ties and one lookback. */
    @Override
    public @Nullable Supplier<StreamRecognizer> recognizers(List<Matcher> all) {
        List<ExactMatcher> alike = new ArrayList<>();
        for (Matcher matcher : all) {
            if (!(matcher instanceof ExactMatcher other
                    && other.byPosition == byPosition
                    && other.lookback == lookback)) {
                return null;
            }
            alike.add(other);
        }
        return alike.size() == 1 ? new KmpRecognizer(this) : new AhoCorasickRecognizer(alike);
    }
}
