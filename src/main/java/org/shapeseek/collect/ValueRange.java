package org.shapeseek.collect;

/** The lowest and the highest of some values. */
public record ValueRange(double low, double high) {
    /** The range of no values. */
    public static final ValueRange EMPTY = new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** The range of the values from index {@code from} up to {@code to}, of which there must be some. */
    public static ValueRange of(double[] values, int from, int to) {
        double low = values[from];
        double high = low;
        for (int i = from + 1; i < to; i++) {
            low = Math.min(low, values[i]);
            high = Math.max(high, values[i]);
        }
        return new ValueRange(low, high);
    }

    /** The range of these values and those. */
    public ValueRange with(ValueRange other) {
        return new ValueRange(Math.min(low, other.low), Math.max(high, other.high));
    }
}
