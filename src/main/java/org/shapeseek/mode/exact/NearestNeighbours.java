package org.shapeseek.mode.exact;

import java.util.Arrays;
import org.shapeseek.sweep.Order;
import org.shapeseek.sweep.OrderConstraint;

/**
 * Where a pattern's point lies among those before it, in Kim et al.'s nearest-neighbour representation: by how many
 * places back its next lower and next higher are, or 0 where there is none.
 *
 * <p>Under a lookback, a point's reach holds only points that are in reach of each other, so their order is known and
 * two neighbours still place it. And windows that match each other still do when both are cut short alike, which is all
 * that failure links need.
 *
 * @param overLower how the point may lie to the lower neighbour: above it, equal to it, or under ties by position either
 */
record NearestNeighbours(int lower, int overLower, int higher) {
    /** Each point's slot. The first point's is anywhere. */
    static NearestNeighbours[] of(ExactMatcher matcher) {
        NearestNeighbours[] slots = new NearestNeighbours[matcher.length()];
        Arrays.fill(slots, new NearestNeighbours(0, Order.ANY, 0));
        for (OrderConstraint pair : matcher.pairs()) {
            NearestNeighbours slot = slots[pair.second()];
            int back = pair.second() - pair.first();
            slots[pair.second()] = pair.orders() == Order.ABOVE
                    ? new NearestNeighbours(slot.lower, slot.overLower, back)
                    : new NearestNeighbours(
                            back,
                            (pair.orders() & Order.EQUAL) | ((pair.orders() & Order.BELOW) != 0 ? Order.ABOVE : 0),
                            slot.higher);
        }
        return slots;
    }

    /** Negative if the point at {@code at} lies below this slot, positive if above it, and 0 if in it. */
    int place(double[] values, int at) {
        double value = values[at];
        if (lower != 0) {
            int order = Order.of(value, values[at - lower]);
            if ((order & overLower) == 0) {
                return order == Order.ABOVE ? 1 : -1;
            }
        }
        return higher != 0 && value >= values[at - higher] ? 1 : 0;
    }
}
