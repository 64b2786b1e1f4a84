package org.shapeseek.match;

import java.util.List;

/** Requires that point {@code first} of a window has one of these {@link Order orders} to point {@code second}. */
public record Pair(int first, int second, int orders) {
    /** Whether the window at {@code start} keeps this pair. */
    public boolean holds(double[] values, int start) {
        return (Order.of(values[start + first], values[start + second]) & orders) != 0;
    }

    /** The verifier of a matcher that these pairs decide. */
    static Verifier verifier(List<Pair> pairs) {
        Pair[] all = pairs.toArray(Pair[]::new);
        return (values, start, _) -> {
            for (Pair pair : all) {
                if (!pair.holds(values, start)) {
                    return Verifier.NO_MATCH;
                }
            }
            return 0;
        };
    }
}
