package org.shapeseek.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.shapeseek.Internal;

/** Doubles as the decimals that people typed: a double stands for the shortest decimal that rounds to it. */
@Internal
public final class Decimals {
    /** The most decimal places that {@link #scale} tries. Every power of ten up to here is an exact double. */
    private static final int MAX_SCALE = 22;
    /** Two decimals of at most 15 digits never round to the same double. */
    private static final double MAX_UNITS = 1e15;

    private static final double[] POWERS = new double[MAX_SCALE + 1];
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private static final Pattern WHOLE = Pattern.compile("-?\\d+");

    static {
        POWERS[0] = 1;
        for (int i = 1; i <= MAX_SCALE; i++) {
            POWERS[i] = POWERS[i - 1] * 10;
        }
    }

    private Decimals() {}

    /** Reads a plain or scientific decimal, and gives NaN for anything else. */
    public static double parse(String text) {
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Whether a typed whole number is still told from its neighbours once it has been read as this double. */
    public static boolean isKept(String typed, double value) {
        return Math.abs(value) < 0x1p53
                || !WHOLE.matcher(typed).matches()
                || new BigDecimal(typed).compareTo(BigDecimal.valueOf(value)) == 0;
    }

    /** Prints the shortest decimal, with an exponent only for the very large and the very small. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < MAX_UNITS) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        boolean plain = text.indexOf('E') < 0 || Math.abs(value) < 1e-9 || Math.abs(value) >= 1e21;
        return plain ? text : new BigDecimal(text).stripTrailingZeros().toPlainString();
    }

    /** Ten to the power of {@code scale}. */
    public static double power(int scale) {
        return POWERS[scale];
    }

    /** Whether the value is a decimal of at most 15 digits, {@code scale} of them after the point. */
    public static boolean fits(double value, int scale) {
        double units = Math.rint(value * POWERS[scale]);
        return Math.abs(units) < MAX_UNITS && units / POWERS[scale] == value;
    }

    /** The value in units of its last decimal place. It must {@link #fits fit} the scale. */
    public static long units(double value, int scale) {
        return (long) Math.rint(value * POWERS[scale]);
    }

    /** The least scale, from {@code least} up, that all these values fit, or -1 if there is none. */
    public static int scale(double[] values, int from, int to, int least) {
        int scale = least;
        double largest = 0;
        for (int i = from; i < to; i++) {
            while (!fits(values[i], scale)) {
                if (++scale > MAX_SCALE) {
                    return -1;
                }
            }
            double size = Math.abs(values[i]);
            largest = size > largest ? size : largest;
        }
        return largest * POWERS[scale] < MAX_UNITS - 1 ? scale : -1;
    }

    /** The sign of {@code a - b - gap}, as typed: the gap from 0.1 to 0.3 is exactly 0.2. */
    public static int compareGap(double a, double b, double gap) {
        if (gap == 0) {
            return a > b ? 1 : a < b ? -1 : 0;
        }
        double rough = a - b - gap;
        if (Math.abs(rough) > 4 * Math.ulp(Math.abs(a) + Math.abs(b) + Math.abs(gap))) {
            return rough > 0 ? 1 : -1;
        }
        for (int scale = 0; scale <= MAX_SCALE; scale++) {
            if (fits(gap, scale) && fits(a, scale) && fits(b, scale)) {
                return Long.signum(units(a, scale) - units(b, scale) - units(gap, scale));
            }
        }
        return BigDecimal.valueOf(a).subtract(BigDecimal.valueOf(b)).compareTo(BigDecimal.valueOf(gap));
    }

    /** Rounds a number of modest size to 9 decimals. An exact half goes to the even neighbour. */
    public static double toNinePlaces(double value) {
        double units = value * 1e9;
        return Math.abs(Math.abs(units - Math.rint(units)) - 0.5) > 1e-5
                ? Math.rint(units) / 1e9 + 0.0
                : new BigDecimal(value).setScale(9, RoundingMode.HALF_EVEN).doubleValue();
    }
}
