package org.shapeseek.mode.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as means over some power of two of points, which bounds the correlation of a whole group of windows.
 *
 * <p>Give the pattern mean 0 and norm 1, and let E be its energy in those means. If a window's correlation r is positive,
 * the angle between its means and the pattern's has a squared sine of at most (1 - r²) / E. The windows of a group share
 * their {@link BlockMeans}, but each meets the pattern at another shift. Angles obey the triangle inequality, so one test
 * against the middle of the shifted forms serves them all, with their greatest angle from it as slack. The
 * forms of neighbouring lengths may be among them.
 *
 * <p>With a warp, the forms are those of the middle of the {@link Envelope}. A normalised window is no further from that
 * than the norm of the envelope's radii plus the root of its cost, and taking means brings it no further away. So the sine
 * of the angle is at most that reach over the root of E.
 */
final class CoarsePattern {
    /** The coarsest level has at least this many means. */
    static final int FEWEST_MEANS = 10;

    /** Far more than the rounding in the angles, and than that of a distance to nine decimals. */
    private static final double MARGIN = 1e-6;

    /** The middle of the shifted forms, with mean 0 and norm 1. */
    final float[] shape;

    final CosineLimits limits;

    private final double leastEnergy;
    private final double slackCosine;

    /** The greatest norm of the means of the envelope's radii, on the scale of the energy, or null without a warp. */
    private final @Nullable Double radius;

    /** The forms of a normalised pattern, by level: means over 1 point, 2, 4 and so on. */
    static List<CoarsePattern> levels(double[] scores) {
        return levels(runningSums(scores.length, i -> scores[i]), null);
    }

    /** The same for a search with a warp. */
    static List<CoarsePattern> levels(Envelope envelope) {
        int length = envelope.pattern.length;
        return levels(runningSums(length, i -> envelope.middles[i]), runningSums(length, i -> envelope.radii[i]));
    }

    private static List<CoarsePattern> levels(double[] sums, double @Nullable [] radiusSums) {
        List<CoarsePattern> levels = new ArrayList<>();
        for (int size = 1; size == 1 || means(sums.length - 1, size) >= FEWEST_MEANS; size *= 2) {
            Builder builder = new Builder(sums.length - 1, size);
            builder.add(sums);
            builder.measure(sums);
            levels.add(builder.build(radiusSums == null ? null : greatestNorm(radiusSums, size)));
        }
        return levels;
    }

    static double[] runningSums(int length, IntToDoubleFunction term) {
        double[] sums = new double[length + 1];
        for (int i = 0; i < length; i++) {
            sums[i + 1] = sums[i] + term.applyAsDouble(i);
        }
        return sums;
    }

    /** How many means of this size lie inside a window at every shift. */
    static int means(int length, int size) {
        return (length - size + 1) / size;
    }

    private CoarsePattern(float[] shape, int size, double leastEnergy, double slackCosine, @Nullable Double radius) {
        this.shape = shape;
        this.limits = CosineLimits.of(shape.length, size, leastEnergy, slackCosine);
        this.leastEnergy = leastEnergy;
        this.slackCosine = slackCosine;
        this.radius = radius;
    }

    /**
     * Takes the running sums of normalised patterns that have equally many means. All must be added, and then all measured,
     * so that only one need be in memory at a time.
     */
    static final class Builder {
        private final int size;
        private final double[] middle;
        private double leastEnergy = 1;
        private double slackCosine = 1;

        Builder(int length, int size) {
            this.size = size;
            this.middle = new double[means(length, size)];
        }

        /** Adds a pattern's shifted forms, each less its mean, to the middle. */
        void add(double[] sums) {
            double before = total(sums, 0);

            for (int k = 0; k < middle.length; k++) {
                double after = total(sums, k + 1);
                middle[k] += after - before;
                before = after;
            }
            double mean = Arrays.stream(middle).sum() / middle.length;
            Arrays.setAll(middle, k -> middle[k] - mean);
        }

        private double total(double[] sums, int block) {
            double total = 0;
            for (int i = block * size; i < (block + 1) * size; i++) {
                total += sums[i];
            }
            return total;
        }

        /** Widens the bound to hold for a pattern's shifted forms. */
        void measure(double[] sums) {
            double[] means = new double[size];
            double[] squares = new double[size];
            double[] dots = new double[size];
            Arrays.setAll(means, shift -> (sums[shift + middle.length * size] - sums[shift]) / middle.length);
            for (int k = 0; k < middle.length; k++) {
                double weight = middle[k];
                for (int shift = 0, at = k * size; shift < size; shift++) {
                    double form = sums[at + size + shift] - sums[at + shift] - means[shift];
                    squares[shift] += form * form;
                    dots[shift] += form * weight;
                }
            }
            double norm = norm();
            for (int shift = 0; shift < size; shift++) {
                leastEnergy = Math.min(leastEnergy, squares[shift] / size / (sums.length - 1));
                slackCosine = Math.min(slackCosine, dots[shift] / (Math.sqrt(squares[shift]) * norm));
            }
        }

        private double norm() {
            double squares = 0;
            for (double value : middle) {
                squares += value * value;
            }
            return Math.sqrt(squares);
        }

        CoarsePattern build(@Nullable Double radius) {
            float[] shape = new float[middle.length];
            double norm = norm();
            for (int k = 0; k < shape.length; k++) {
                shape[k] = (float) (middle[k] / norm);
            }
            return new CoarsePattern(shape, size, leastEnergy, slackCosine, radius);
        }
    }

    private static double greatestNorm(double[] sums, int size) {
        int length = sums.length - 1;
        double greatest = 0;
        for (int shift = 0; shift < size; shift++) {
            double squares = 0;
            for (int k = 0; k < means(length, size); k++) {
                double sum = sums[shift + (k + 1) * size] - sums[shift + k * size];
                squares += sum * sum;
            }
            greatest = Math.max(greatest, squares);
        }
        return Math.sqrt(greatest / size / length);
    }

    /** Whether finer levels than this one are worth a test. With a warp they gain little, as the radii are most of the slack. */
    boolean isWorthRefining() {
        return radius == null || shape.length < 2 * FEWEST_MEANS;
    }

    /** The least correlation with {@link #shape} of a group that has a window within the ceiling, or 0 if that need not be positive. */
    float leastCosine(double ceiling) {
        double r = Math.max(0, 1 - ceiling - MARGIN);
        double squaredSine = (radius == null ? 1 - r * r : Math.pow(radius + Math.sqrt(2 * (1 - r)), 2)) / leastEnergy;
        double cosine = Math.sqrt(1 - squaredSine) * slackCosine
                - Math.sqrt(squaredSine * (1 - slackCosine * slackCosine))
                - MARGIN;
        return r > 0 && cosine > 0 ? (float) cosine : 0;
    }
}
