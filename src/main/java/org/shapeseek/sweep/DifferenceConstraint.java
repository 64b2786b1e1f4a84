package org.shapeseek.sweep;

/**
 * Requires that point {@code first} of a window, less point {@code second}, is from {@code low} to {@code high}. A gap
 * only filters, so its bounds are rounded outwards.
 */
public record DifferenceConstraint(int first, int second, double low, double high) {
    /** As {@code second}, subtracts nothing: the bounds are on the first point's own value. */
    public static final int ZERO = -1;
}
