package org.shapeseek.mode.value;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeseek.match.Matcher;
import org.shapeseek.match.Verifier;
import org.shapeseek.sweep.DifferenceConstraint;
import org.shapeseek.sweep.Order;
import org.shapeseek.text.Decimals;

/**
 * δγ-matching on the values themselves: each is within delta of the pattern's, and the differences sum to at most
 * gamma. Doubles settle the clear cases, and exact decimal arithmetic the rest.
 */
final class ValueMatcher implements Matcher {
    private final double[] pattern;
    private final double delta;
    private final double gamma;
    private final boolean transpose;
    private final double largest;
    private final int scale;

    ValueMatcher(double[] pattern, double delta, double gamma, boolean transpose) {
        this.pattern = pattern.clone();
        this.delta = Math.min(delta, gamma);
        this.gamma = gamma;
        this.transpose = transpose;
        this.largest = Arrays.stream(pattern).map(Math::abs).max().orElseThrow();
        this.scale = Decimals.scale(pattern, 0, pattern.length, 0);
    }

    @Override
    public int length() {
        return pattern.length;
    }

    @Override
    public int orders(int i, int j) {
        double reach = Math.min(2 * delta, gamma);
        double gap = pattern[i] - pattern[j];
        if (Math.abs(gap) > reach + 4 * Math.ulp(largest + reach)) {
            return gap > 0 ? Order.ABOVE : Order.BELOW;
        }
        return reach == 0 ? Order.of(pattern[i], pattern[j]) : Order.ANY;
    }

    @Override
    public List<DifferenceConstraint> gaps() {
        if (Double.isInfinite(delta)) {
            return List.of();
        }
        double reach = delta + 8 * Math.ulp(largest + delta);
        double origin = transpose ? pattern[0] : 0;
        return IntStream.range(transpose ? 1 : 0, pattern.length)
                .mapToObj(i -> new DifferenceConstraint(
                        i,
                        transpose ? 0 : DifferenceConstraint.ZERO,
                        pattern[i] - origin - reach,
                        pattern[i] - origin + reach))
                .toList();
    }

    @Override
    public Verifier verifier() {
        return Double.isInfinite(delta) ? this::unboundedDistance : this::distance;
    }

    /** Gives up as soon as the sum is past the ceiling by more than rounding can explain. */
    private double unboundedDistance(double[] values, int start, double ceiling) {
        double shift = transpose ? values[start] - pattern[0] : 0;
        double enough = ceiling + 16 * pattern.length * Math.ulp(largest + Math.abs(shift) + ceiling);
        double sum = 0;
        for (int i = 0; i < pattern.length; i++) {
            sum += Math.abs(values[start + i] - shift - pattern[i]);
            if (sum > enough) {
                return sum;
            }
        }
        return exactDistance(values, start, 2 * sum);
    }

    private double distance(double[] values, int start, double ceiling) {
        double shift = transpose ? values[start] - pattern[0] : 0;
        // Bounds the rounding in one difference, for any value that is near enough to matter.
        double noise = 8 * Math.ulp(largest + Math.abs(shift) + delta);
        double sum = 0;
        double worst = 0;
        for (int i = 0; i < pattern.length; i++) {
            double error = Math.abs(values[start + i] - shift - pattern[i]);
            if (error > delta + noise) {
                return Verifier.NO_MATCH;
            }
            sum += error;
            worst = error > worst ? error : worst;
        }
        double sumNoise = pattern.length * (noise + Math.ulp(sum));
        if (sum - sumNoise > gamma) {
            return Verifier.NO_MATCH;
        }
        if (worst + noise < delta && sum + sumNoise < gamma && sum - sumNoise > ceiling) {
            return sum;
        }
        return exactDistance(values, start, sum + sumNoise);
    }

    /** @param most no less than the distance */
    private double exactDistance(double[] values, int start, double most) {
        int common = scale < 0 ? -1 : Decimals.scale(values, start, start + pattern.length, scale);
        boolean small = common >= 0 && Decimals.fits(largest, common) && most * Decimals.power(common) < 1e15;
        return small ? inUnits(values, start, common) : inDecimals(values, start);
    }

    /** Short decimals are whole numbers of units, and dividing those by a power of ten rounds as typing them does. */
    private double inUnits(double[] values, int start, int common) {
        long shift = transpose ? Decimals.units(values[start], common) - Decimals.units(pattern[0], common) : 0;
        long sum = 0;
        long worst = 0;
        for (int i = 0; i < pattern.length; i++) {
            long error =
                    Math.abs(Decimals.units(values[start + i], common) - shift - Decimals.units(pattern[i], common));
            sum += error;
            worst = Math.max(worst, error);
        }
        double power = Decimals.power(common);
        return worst / power <= delta && sum / power <= gamma ? sum / power : Verifier.NO_MATCH;
    }

    private double inDecimals(double[] values, int start) {
        BigDecimal shift = transpose ? difference(values[start], pattern[0]) : BigDecimal.ZERO;
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal worst = BigDecimal.ZERO;
        for (int i = 0; i < pattern.length; i++) {
            BigDecimal error =
                    difference(values[start + i], pattern[i]).subtract(shift).abs();
            sum = sum.add(error);
            worst = worst.max(error);
        }
        boolean fits = (Double.isInfinite(delta) || worst.compareTo(BigDecimal.valueOf(delta)) <= 0)
                && (Double.isInfinite(gamma) || sum.compareTo(BigDecimal.valueOf(gamma)) <= 0);
        return fits ? Math.min(sum.doubleValue(), Double.MAX_VALUE) : Verifier.NO_MATCH;
    }

    private static BigDecimal difference(double a, double b) {
        return BigDecimal.valueOf(a).subtract(BigDecimal.valueOf(b));
    }
}
