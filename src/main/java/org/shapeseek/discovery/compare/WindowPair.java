package org.shapeseek.discovery.compare;

import java.util.Arrays;
import org.shapeseek.match.ZNormalization;

/**
 * The distance between two windows, which can slide along together at a constant cost a step. It knows the error of its
 * running sums, so it gives bounds at once, and works a distance out afresh only where they round differently. Distances
 * are in whole {@link #UNITS}. It belongs to one thread.
 */
public final class WindowPair {
    /** Distances are rounded to nine decimals, and the greatest, 2, is then still an {@code int}. */
    public static final double UNITS = 1e9;

    /** Above every distance. */
    public static final int FAR = Integer.MAX_VALUE;

    /** Above this error, fresh sums are worth their cost. */
    private static final double STALE = 1e-10;

    private static final int FEWEST_STEPS = 16;

    private final double[] values;
    private final int length;
    private final double share;
    private final DiscoveryKernels kernels;
    private final double[] sums = new double[5];
    private double[] firstScores = {};
    private double[] secondScores = {};
    private int first;
    private int second;
    private int steps;
    private double firstOrigin;
    private double secondOrigin;

    /** Powers of two, which keep the squares of extreme values within range. */
    private double firstScale;

    private double secondScale;

    /** The sums of all the squares that have entered since the sums were started. */
    private double firstEnergy;

    private double secondEnergy;
    private double estimate;
    private double error;

    public WindowPair(double[] values, int length, DiscoveryKernels kernels) {
        this.values = values;
        this.length = length;
        this.share = 1.0 / length;
        this.kernels = kernels;
    }

    /** The greatest distance that has at least this similarity. */
    public static int maxDistance(double similarity) {
        long units = (long) Math.floor((1 - similarity) * UNITS) + 1;
        while ((UNITS - units) / UNITS < similarity) {
            units--;
        }
        return (int) units;
    }

    public int first() {
        return first;
    }

    public int second() {
        return second;
    }

    /** Moves to the windows at these indexes, and returns this pair. */
    public WindowPair moveTo(int one, int other) {
        first = one;
        second = other;
        steps = 0;
        firstScale = secondScale = 1;
        firstOrigin = values[first + length / 2];
        secondOrigin = values[second + length / 2];
        kernels.sumPair(values, first, firstOrigin, second, secondOrigin, length, sums);
        if (!(sums[2] > 1e-100 && sums[2] < 1e100 && sums[3] > 1e-100 && sums[3] < 1e100)) {
            rescale();
        }
        firstEnergy = sums[2];
        secondEnergy = sums[3];
        estimate();
        return this;
    }

    private void rescale() {
        firstScale = scaleOf(first);
        secondScale = scaleOf(second);
        firstOrigin *= firstScale;
        secondOrigin *= secondScale;
        Arrays.fill(sums, 0);
        for (int i = 0; i < length; i++) {
            add(first + i, second + i, 1);
        }
    }

    private double scaleOf(int start) {
        double largest = 0;
        for (int i = start; i < start + length; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        return largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    }

    private void add(int one, int other, double sign) {
        double x = values[one] * firstScale - firstOrigin;
        double y = values[other] * secondScale - secondOrigin;
        sums[0] += sign * x;
        sums[1] += sign * y;
        sums[2] += sign * x * x;
        sums[3] += sign * y * y;
        sums[4] += sign * x * y;
        if (sign > 0) {
            firstEnergy += x * x;
            secondEnergy += y * y;
        }
    }

    /** Moves both windows a point on, or with -1 a point back. Both must stay within the values. */
    public void slide(int direction) {
        int leaving = direction > 0 ? 0 : length - 1;
        int entering = direction > 0 ? length : -1;
        add(first + entering, second + entering, 1);
        add(first + leaving, second + leaving, -1);
        first += direction;
        second += direction;
        steps++;
        estimate();
        if (!(error < STALE) && steps >= Math.max(FEWEST_STEPS, length / FEWEST_STEPS)) {
            moveTo(first, second);
        }
    }

    private void estimate() {
        double firstSpread = sums[2] - sums[0] * sums[0] * share;
        double secondSpread = sums[3] - sums[1] * sums[1] * share;
        double inverse = 1 / Math.sqrt(firstSpread * secondSpread);
        estimate = 1 - (sums[4] - sums[0] * sums[1] * share) * inverse;
        // Each sum has had a rounding for each term, of at most its energy. The plain sums, which hold up to
        // length + steps terms, count again in the spreads. The constant allows for the definition's own roundings.
        double rounding = 0x1p-53 * (length + 2.0 * steps + 300) * (6 + 2 * steps * share);
        error = rounding * (firstEnergy * secondSpread + secondEnergy * firstSpread) * inverse * inverse;
        if (!(error < 0.01 && firstSpread > 1e-120 && secondSpread > 1e-120 && inverse > 0)) {
            estimate = 1;
            error = Double.POSITIVE_INFINITY;
        }
    }

    /** The distance is no less than this. */
    public int lowest() {
        return (int) Math.max(0, Math.rint((estimate - error) * UNITS));
    }

    /** The distance is no more than this, which is {@link #FAR} where the sums say nothing. */
    public int highest() {
        return (int) Math.rint((estimate + error) * UNITS);
    }

    /** The distance, as a search by correlation gives it. */
    public int distance() {
        if (lowest() == highest()) {
            return highest();
        }
        if (firstScores.length == 0) {
            firstScores = new double[length];
            secondScores = new double[length];
        }
        return (int) Math.rint(UNITS
                * ZNormalization.distance(
                        ZNormalization.into(values, first, firstScores) ? firstScores : null,
                        ZNormalization.into(values, second, secondScores) ? secondScores : null));
    }
}
