package org.shapeseek.mode.contour;

import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/** A pattern given as its steps alone: up, down, repeat or any. */
final class ContourMatcher implements Matcher {
    private final int[] steps;

    /** Takes, for each step, the set of {@link Order orders} that the point before it may have to the point after. */
    ContourMatcher(int[] steps) {
        this.steps = steps.clone();
    }

    @Override
    public int length() {
        return steps.length + 1;
    }

    @Override
    public int orders(int i, int j) {
        return j == i + 1 ? steps[i] : Order.ANY;
    }

    @Override
    public List<OrderConstraint> pairs() {
        return IntStream.range(0, steps.length)
                .filter(i -> steps[i] != Order.ANY)
                .mapToObj(i -> new OrderConstraint(i, i + 1, steps[i]))
                .toList();
    }

    @Override
    public boolean decidedByPairs() {
        return true;
    }

    @Override
    public Verifier verifier() {
        return Verifier.of(pairs());
    }
}
