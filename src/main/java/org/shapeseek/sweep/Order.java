package org.shapeseek.sweep;

/** How one point lies to another. Each order is a bit, so an {@code int} is a set of them. */
public final class Order {
    public static final int BELOW = 1;
    public static final int EQUAL = 2;
    public static final int ABOVE = 4;
    public static final int ANY = BELOW | EQUAL | ABOVE;

    private Order() {}

    /** How {@code a} lies to {@code b}. */
    public static int of(double a, double b) {
        return a < b ? BELOW : a > b ? ABOVE : EQUAL;
    }
}
