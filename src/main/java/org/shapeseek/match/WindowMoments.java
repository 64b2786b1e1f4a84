package org.shapeseek.match;

/**
 * The mean and the spread of each window in a range of a block, from running sums, with a bound on their error. The values
 * are first moved near 0, and scaled if they are extreme. Indexes count from the start of the range.
 */
public final class WindowMoments {
    /** Sums are taken in batches of this many terms, so that their error grows far more slowly than their length. */
    public static final int BATCH = 256;

    private static final double LARGEST_ENERGY = 1e24;

    /** The values, moved and scaled. */
    public double[] values = {};

    private double[] sums = {};
    private double[] squares = {};
    private int length;
    private double share;
    private double energy;
    private double rounding;
    private double spreadError;

    /** Takes the windows of this length that start from {@code from} up to {@code to}. */
    public void load(double[] source, int from, int to, int length) {
        int count = to - from + length - 1;
        if (sums.length <= count) {
            values = new double[count + count / 4 + 1];
            sums = new double[values.length];
            squares = new double[values.length];
        }
        this.length = length;
        this.share = 1.0 / length;
        double origin = source[from + count / 2];
        accumulate(source, from, count, origin, 1);
        if (!(energy < LARGEST_ENERGY && energy > 1 / LARGEST_ENERGY)) {
            double largest = 0;
            for (int i = from; i < from + count; i++) {
                largest = Math.max(largest, Math.abs(source[i]));
            }
            accumulate(source, from, count, origin, Math.scalb(1.0, -Math.getExponent(largest)));
        }
        rounding = (Math.min(count, BATCH) + 64 + (double) count / BATCH) * 0x1p-53;
        // A running sum of squares is off by up to rounding * energy, and one of values by rounding * sqrt(count *
        // energy).
        spreadError = rounding * energy * (8 + 4 * Math.sqrt(count * share)) + Double.MIN_NORMAL;
    }

    private void accumulate(double[] source, int from, int count, double origin, double scale) {
        for (int first = 0; first < count; first += BATCH) {
            accumulateBatch(source, from, first, Math.min(count, first + BATCH), origin * scale, scale);
        }
        energy = squares[count];
    }

    private void accumulateBatch(double[] source, int from, int first, int end, double origin, double scale) {
        double sumBefore = sums[first];
        double squaresBefore = squares[first];
        double sum = 0;
        double square = 0;
        for (int i = first; i < end; i++) {
            double value = source[from + i] * scale - origin;
            values[i] = value;
            sum += value;
            square += value * value;
            sums[i + 1] = sumBefore + sum;
            squares[i + 1] = squaresBefore + square;
        }
    }

    /** The sum of the values from index {@code from} up to {@code to}. */
    public double sum(int from, int to) {
        return sums[to] - sums[from];
    }

    public double mean(int start) {
        return (sums[start + length] - sums[start]) * share;
    }

    /** The sum of a window's squared deviations from its mean. */
    public double spread(int start) {
        double sum = sums[start + length] - sums[start];
        return squares[start + length] - squares[start] - sum * sum * share;
    }

    /** The most that a spread is off by. Over the spread, it also bounds the error of a correlation from these values. */
    public double spreadError() {
        return spreadError;
    }

    /** The most that a sum over a window is off by, relative to the sum of its terms' magnitudes. */
    public double rounding() {
        return rounding;
    }
}
