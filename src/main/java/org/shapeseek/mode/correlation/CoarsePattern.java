package org.shapeseek.mode.correlation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as means over some power of two of points, which bounds the correlation of a whole group of windows.
 *
 * <p>Give the pattern mean 0 and norm 1, and let E be its energy in those means. If a window's correlation r is positive,
 * the angle between its means and the pattern's has a squared sine of at most (1 - r²) / E. The windows of a group share
 * their {@link BlockMeans}, but each meets the pattern at another shift. Angles obey the triangle inequality, so one test
 * against the middle of the shifted forms serves them all, with their greatest angle from it as slack.
 *
 * <p>With a warp, the forms are those of the middle of the {@link Envelope}. A normalised window is no further from that
 * than the norm of the envelope's radii plus the root of its cost, and taking means brings it no further away. So the sine
 * of the angle is at most that reach over the root of E.
 */
final class CoarsePattern {
    /** The coarsest level has at least this many means. */
    private static final int FEWEST_MEANS = 10;

    /** Far more than the rounding in the angles, and than that of a distance to nine decimals. */
    private static final double MARGIN = 1e-6;

    /** The middle of the shifted forms, with mean 0 and norm 1. */
    final float[] shape;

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
            levels.add(new CoarsePattern(sums, radiusSums, size));
        }
        return levels;
    }

    private static double[] runningSums(int length, IntToDoubleFunction term) {
        double[] sums = new double[length + 1];
        for (int i = 0; i < length; i++) {
            sums[i + 1] = sums[i] + term.applyAsDouble(i);
        }
        return sums;
    }

    private static int means(int length, int size) {
        return (length - size + 1) / size;
    }

    private CoarsePattern(double[] sums, double @Nullable [] radiusSums, int size) {
        int length = sums.length - 1;
        double[] form = new double[means(length, size)];
        double[] middle = new double[form.length];
        double least = 1;
        for (int shift = 0; shift < size; shift++) {
            double norm = centredSums(sums, size, shift, form);
            least = Math.min(least, norm * norm / size / length);
            for (int k = 0; k < form.length; k++) {
                middle[k] += form[k];
            }
        }
        double middleNorm = Math.sqrt(dot(middle, middle));
        double cosine = 1;
        for (int shift = 0; shift < size; shift++) {
            double norm = centredSums(sums, size, shift, form);
            cosine = Math.min(cosine, dot(form, middle) / (norm * middleNorm));
        }
        this.leastEnergy = least;
        this.slackCosine = cosine;
        this.radius = radiusSums == null ? null : greatestNorm(radiusSums, size);
        this.shape = new float[form.length];
        for (int k = 0; k < form.length; k++) {
            shape[k] = (float) (middle[k] / middleNorm);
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

    /** Fills the form with the pattern's sums from this shift on, less their mean, and returns its norm. */
    private static double centredSums(double[] sums, int size, int shift, double[] form) {
        double mean = (sums[shift + form.length * size] - sums[shift]) / form.length;
        for (int k = 0; k < form.length; k++) {
            form[k] = sums[shift + (k + 1) * size] - sums[shift + k * size] - mean;
        }
        return Math.sqrt(dot(form, form));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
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
