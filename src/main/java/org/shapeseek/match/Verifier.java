package org.shapeseek.match;

import java.util.List;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.sweep.OrderConstraint;

/** Decides single windows. It may keep scratch space, so each thread needs its own. */
@FunctionalInterface
public interface Verifier {
    /** The distance of a window that does not match. */
    double NO_MATCH = -1;

    /**
     * Decides the window at {@code start}.
     *
     * @param ceiling a match further off than this will only be counted, so its distance need not be worked out
     * @return {@link #NO_MATCH}, or the distance, or any number above the ceiling if the distance is above it
     */
    double distance(double[] values, int start, double ceiling);

    /** The same, for a verifier that may take so long over one window that it must check for cancellation meanwhile. */
    default double distance(double[] values, int start, double ceiling, Cancellation cancellation) {
        return distance(values, start, ceiling);
    }

    /** The verifier of a matcher whose windows match, at distance 0, exactly when they keep these constraints. */
    static Verifier of(List<OrderConstraint> pairs) {
        OrderConstraint[] all = pairs.toArray(OrderConstraint[]::new);
        return (values, start, _) -> {
            for (OrderConstraint pair : all) {
                if (!pair.holds(values, start)) {
                    return NO_MATCH;
                }
            }
            return 0;
        };
    }
}
