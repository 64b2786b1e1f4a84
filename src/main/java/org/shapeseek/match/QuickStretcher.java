package org.shapeseek.match;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.shapeseek.text.Decimals;

/**
 * Stretches one pattern to many lengths. {@link PatternStretcher} also keeps ties and order, at a cost that correlation
 * need not pay. Here only the moves from the first point are worked out exactly, once, and the rest is done in doubles.
 * A length at which rounding could matter, as the moves all but cancel, is left to the exact way.
 */
public final class QuickStretcher {
    /** The most by which a shape may be smaller than the terms that it is summed from. */
    private static final int MAX_CANCELLATION = 16;

    /** Moves below this may have lost digits. */
    private static final double TINY = 1e-200;

    private final double[] pattern;

    /** On a scale of their own, with a 0 after the last. */
    private final double[] moves;

    public QuickStretcher(double[] pattern) {
        this.pattern = pattern;
        this.moves = Arrays.copyOf(moves(pattern), pattern.length + 1);
    }

    private static double[] moves(double[] pattern) {
        int scale = Decimals.scale(pattern, 0, pattern.length, 0);
        if (scale >= 0) {
            long first = Decimals.units(pattern[0], scale);
            return Arrays.stream(pattern)
                    .map(value -> (double) (Decimals.units(value, scale) - first))
                    .toArray();
        }
        BigDecimal first = BigDecimal.valueOf(pattern[0]);
        List<BigDecimal> exact = Arrays.stream(pattern)
                .mapToObj(value -> BigDecimal.valueOf(value).subtract(first))
                .toList();
        BigDecimal largest = exact.stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
        int digits = largest.precision() - largest.scale();
        return exact.stream()
                .mapToDouble(move -> move.movePointLeft(digits).doubleValue())
                .toArray();
    }

    /** The pattern at this length, on another level and scale. */
    public double[] stretch(int length) {
        if (length == pattern.length) {
            return pattern;
        }
        double[] shape = new double[length];
        int steps = length - 1;
        int whole = (pattern.length - 1) / steps;
        int part = (pattern.length - 1) % steps;
        double largest = 0;
        double largestTerm = TINY;
        for (int i = 0, at = 0, rest = 0; i < length; i++) {
            double term = (steps - rest) * moves[at];
            shape[i] = term + rest * moves[at + 1];
            largest = Math.abs(shape[i]) > largest ? Math.abs(shape[i]) : largest;
            largestTerm = Math.abs(term) > largestTerm ? Math.abs(term) : largestTerm;
            int carry = rest + part >= steps ? 1 : 0;
            at += whole + carry;
            rest += part - carry * steps;
        }
        return largest * MAX_CANCELLATION >= largestTerm || PatternStretcher.isFlat(pattern)
                ? shape
                : PatternStretcher.stretch(pattern, length);
    }

    /** Whether all the points are exactly equal at this length. */
    public boolean isFlat(int length) {
        boolean unsure = false;
        for (int i = 0; i < length; i++) {
            long place = (long) i * (pattern.length - 1);
            int at = (int) (place / (length - 1));
            int rest = (int) (place % (length - 1));
            double term = (length - 1 - rest) * moves[at];
            if (Math.abs(term + rest * moves[at + 1]) * MAX_CANCELLATION > Math.abs(term) + TINY) {
                return false;
            }
            unsure |= pattern[at] != pattern[0] || (rest > 0 && pattern[at + 1] != pattern[0]);
        }
        return !unsure || PatternStretcher.isFlat(PatternStretcher.stretch(pattern, length));
    }
}
