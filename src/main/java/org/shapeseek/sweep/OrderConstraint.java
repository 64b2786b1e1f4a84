package org.shapeseek.sweep;

/** Requires that point {@code first} of a window has one of these {@link Order orders} to point {@code second}. */
public record OrderConstraint(int first, int second, int orders) {
    /** Whether the window at {@code start} keeps this pair. */
    public boolean holds(double[] values, int start) {
        return (Order.of(values[start + first], values[start + second]) & orders) != 0;
    }
}
