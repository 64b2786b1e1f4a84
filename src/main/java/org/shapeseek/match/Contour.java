package org.shapeseek.match;

import java.util.List;
import java.util.stream.IntStream;

/** A pattern given as its steps alone: up, down, repeat or any. */
public final class Contour implements Matcher {
    private final int[] steps;

    /** Takes, for each step, the set of {@link Order orders} that the point before it may have to the point after. */
    public Contour(int[] steps) {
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
    public List<Pair> pairs() {
        return IntStream.range(0, steps.length)
                .filter(i -> steps[i] != Order.ANY)
                .mapToObj(i -> new Pair(i, i + 1, steps[i]))
                .toList();
    }

    @Override
    public boolean decidedByPairs() {
        return true;
    }

    @Override
    public Verifier verifier() {
        return Pair.verifier(pairs());
    }
}
