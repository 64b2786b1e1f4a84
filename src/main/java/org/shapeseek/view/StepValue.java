package org.shapeseek.view;

/**
 * The aggregate of one step's points so far. It takes them one after the other, so its bits do not depend on how they are
 * batched. A sum carries its own rounding error along, which makes a mean right to about its last bit.
 */
final class StepValue {
    /** Larger values are summed apart and scaled down, so that their mean does not overflow. */
    private static final double HUGE = 0x1p900;

    private static final double SCALE = 0x1p-100;

    private final Aggregate aggregate;
    private long count;
    private double first;
    private double last;
    private double low;
    private double high;
    private double sum;
    private double error;
    private double hugeSum;
    private double hugeError;

    StepValue(Aggregate aggregate) {
        this.aggregate = aggregate;
    }

    void clear() {
        count = 0;
        sum = error = hugeSum = hugeError = 0;
    }

    /** Takes the values from index {@code from} up to {@code to}, of which there must be some. */
    void add(double[] values, int from, int to) {
        if (count == 0) {
            first = low = high = values[from];
        }
        count += to - from;
        last = values[to - 1];
        switch (aggregate) {
            case MEAN, SUM -> addUp(values, from, to);
            case MIN, MAX -> {
                for (int i = from; i < to; i++) {
                    low = values[i] < low ? values[i] : low;
                    high = values[i] > high ? values[i] : high;
                }
            }
            default -> {}
        }
    }

    private void addUp(double[] values, int from, int to) {
        double total = sum;
        double lost = error;
        for (int i = from; i < to; i++) {
            double value = values[i];
            if (Math.abs(value) < HUGE) {
                lost += roundingOfSum(total, value);
                total += value;
            } else {
                hugeError += roundingOfSum(hugeSum, value * SCALE);
                hugeSum += value * SCALE;
            }
        }
        sum = total;
        error = lost;
    }

    /** Exactly what {@code a + b} loses to rounding (Knuth's two-sum). */
    private static double roundingOfSum(double a, double b) {
        double rounded = a + b;
        double partOfB = rounded - a;
        return (a - (rounded - partOfB)) + (b - partOfB);
    }

    double last() {
        return last;
    }

    /** The step's value. A sum may be infinite. */
    double value() {
        double value = switch (aggregate) {
            case FIRST -> first;
            case LAST, CHART -> last;
            case MIN -> low;
            case MAX -> high;
            case SUM -> quotient(sum, error, 1) + quotient(hugeSum, hugeError, 1) / SCALE;
            case MEAN ->
                quotient(sum, error, (double) count)
                        + (hugeSum == 0 && hugeError == 0 ? 0 : quotient(hugeSum, hugeError, (double) count) / SCALE);
        };
        return value + 0.0;
    }

    private static double quotient(double total, double lost, double divisor) {
        double rough = total / divisor;
        return rough + (Math.fma(-rough, divisor, total) + lost) / divisor;
    }
}
