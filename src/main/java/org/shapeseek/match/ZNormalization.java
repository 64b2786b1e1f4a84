package org.shapeseek.match;

import org.jspecify.annotations.Nullable;
import org.shapeseek.text.Decimals;

/** Gives values mean 0 and deviation 1, and measures how two such sequences differ. The same values always give the same bits. */
public final class ZNormalization {
    /** Sums are taken in batches of this many terms. Quicker ways to the same distance rely on the small error of that. */
    private static final int BATCH = 256;

    private ZNormalization() {}

    /** The values with mean 0 and deviation 1, or null if they are all equal. */
    public static double @Nullable [] of(double[] values) {
        double[] scores = new double[values.length];
        return into(values, 0, scores) ? scores : null;
    }

    /** Fills {@code scores} from the values at {@code start} and after. Returns false if those are all equal. */
    public static boolean into(double[] values, int start, double[] scores) {
        // Moves from the first value are exact where they are tiny beside the level. Their halves cannot overflow.
        double largest = moves(values, start, 1, scores);
        largest = largest < Double.POSITIVE_INFINITY ? largest : moves(values, start, 0.5, scores);
        if (largest == 0) {
            return false;
        }
        // A power of two scales without rounding, so that no square overflows or vanishes.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        double sum = 0;
        for (int from = 0; from < scores.length; from += BATCH) {
            double part = 0;
            for (int i = from, to = Math.min(scores.length, from + BATCH); i < to; i++) {
                scores[i] *= scale;
                part += scores[i];
            }
            sum += part;
        }
        double mean = sum / scores.length;
        double squares = 0;
        for (int from = 0; from < scores.length; from += BATCH) {
            double part = 0;
            for (int i = from, to = Math.min(scores.length, from + BATCH); i < to; i++) {
                scores[i] -= mean;
                part += scores[i] * scores[i];
            }
            squares += part;
        }
        double factor = Math.sqrt(scores.length / squares);
        for (int i = 0; i < scores.length; i++) {
            scores[i] *= factor;
        }
        return true;
    }

    private static double moves(double[] values, int start, double scale, double[] moves) {
        double first = values[start] * scale;
        double largest = 0;
        for (int i = 0; i < moves.length; i++) {
            moves[i] = values[start + i] * scale - first;
            largest = Math.abs(moves[i]) > largest ? Math.abs(moves[i]) : largest;
        }
        return largest;
    }

    /** One less Pearson's r, for two results of {@link #of}: 0 if both are flat, and 1 if one is. */
    public static double distance(double @Nullable [] a, double @Nullable [] b) {
        if (a == null || b == null) {
            return a == null && b == null ? 0 : 1;
        }
        double sum = 0;
        for (int from = 0; from < a.length; from += BATCH) {
            double part = 0;
            for (int i = from, to = Math.min(a.length, from + BATCH); i < to; i++) {
                part += (a[i] - b[i]) * (a[i] - b[i]);
            }
            sum += part;
        }
        return Decimals.toNinePlaces(sum / (2 * a.length));
    }
}
