package org.shapeseek.match;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.shapeseek.text.Decimals;

/** Stretches or shrinks a pattern by linear interpolation, in exact arithmetic on its numbers as they were typed. */
public final class PatternStretcher {
    private PatternStretcher() {}

    /**
     * The pattern at another length, and on another scale. Points that are exactly equal come out equal, and all others
     * keep their order.
     */
    public static double[] stretch(double[] pattern, int length) {
        if (length == pattern.length) {
            return pattern;
        }
        int scale = Decimals.scale(pattern, 0, pattern.length, 0);
        boolean small = scale >= 0
                && Arrays.stream(pattern)
                        .allMatch(value -> Math.abs(Decimals.units(value, scale)) < (1L << 53) / length);
        return small ? inUnits(pattern, length, scale) : inDecimals(pattern, length);
    }

    /** Whether all the values are equal. */
    public static boolean isFlat(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0]);
    }

    /** The pattern upside down. */
    public static double[] flip(double[] pattern) {
        return Arrays.stream(pattern).map(value -> 0 - value).toArray();
    }

    private static double[] inUnits(double[] pattern, int length, int scale) {
        double[] shape = new double[length];
        for (int i = 0; i < length; i++) {
            long place = (long) i * (pattern.length - 1);
            int at = (int) (place / (length - 1));
            long rest = place % (length - 1);
            shape[i] = (double) ((length - 1 - rest) * Decimals.units(pattern[at], scale)
                    + (rest == 0 ? 0 : rest * Decimals.units(pattern[at + 1], scale)));
        }
        return shape;
    }

    private static double[] inDecimals(double[] pattern, int length) {
        // Moves from the first point lose no digits to a huge level.
        BigDecimal first = BigDecimal.valueOf(pattern[0]);
        BigDecimal[] moves = Arrays.stream(pattern)
                .mapToObj(value -> BigDecimal.valueOf(value).subtract(first))
                .toArray(BigDecimal[]::new);
        BigDecimal[] exact = new BigDecimal[length];
        BigDecimal largest = BigDecimal.ZERO;
        for (int i = 0; i < length; i++) {
            long place = (long) i * (pattern.length - 1);
            int at = (int) (place / (length - 1));
            long rest = place % (length - 1);
            exact[i] = moves[at]
                    .multiply(BigDecimal.valueOf(length - 1 - rest))
                    .add(moves[rest == 0 ? at : at + 1].multiply(BigDecimal.valueOf(rest)));
            largest = largest.max(exact[i].abs());
        }
        int digits = largest.precision() - largest.scale();
        double[] shape = Arrays.stream(exact)
                .mapToDouble(value -> value.movePointLeft(digits).doubleValue())
                .toArray();
        // Where rounding has made unequal points equal, the higher moves up to the next double.
        int[] order = IntStream.range(0, length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> shape[i]).thenComparing(i -> exact[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 1; k < length; k++) {
            double below = shape[order[k - 1]];
            shape[order[k]] = exact[order[k]].compareTo(exact[order[k - 1]]) == 0
                    ? below
                    : Math.max(shape[order[k]], Math.nextUp(below));
        }
        return shape;
    }
}
