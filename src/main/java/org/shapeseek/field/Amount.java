package org.shapeseek.field;

import java.math.BigDecimal;
import org.shapeseek.text.Decimals;

/**
 * A size in the values' own units, or in percent of something.
 *
 * @param size 0 or more
 */
public record Amount(double size, boolean percent) {
    public static final FieldType<Amount> TYPE = FieldType.text(Amount::read);

    private static Amount read(RawValue raw) {
        String what = "a number from 0 up, or a percentage such as \"5%\"";
        String text = raw.textOrNumber(what).strip();
        boolean percent = text.endsWith("%");
        double size =
                Decimals.parse(percent ? text.substring(0, text.length() - 1).strip() : text);
        raw.require(size >= 0 && Double.isFinite(size), what);
        return new Amount(size + 0.0, percent);
    }

    /** The amount in units, but for rounding, where a percentage is of the magnitude of {@code whole}. */
    public double roughly(double whole) {
        return percent ? Math.abs(whole) / 100 * size : size;
    }

    /** The same without rounding. */
    public BigDecimal exactly(double whole) {
        return percent
                ? BigDecimal.valueOf(size)
                        .multiply(BigDecimal.valueOf(whole).abs())
                        .movePointLeft(2)
                : BigDecimal.valueOf(size);
    }

    /** The sign of {@code high - low} less this amount, with all the numbers as they were typed. */
    public int compareGap(double high, double low, double whole) {
        if (!percent || size == 0 || whole == 0) {
            return Decimals.compareGap(high, low, percent ? 0 : size);
        }
        double units = roughly(whole);
        double rough = high - low - units;
        if (Math.abs(rough) > 8 * Math.ulp(Math.abs(high) + Math.abs(low) + units) + size * Double.MIN_NORMAL) {
            return rough > 0 ? 1 : -1;
        }
        // Prices in cents often move by just the percentage, and whole units settle that far sooner than decimals do.
        double[] numbers = {high, low, whole};
        int scale = Decimals.scale(numbers, 0, numbers.length, 0);
        if (scale >= 0 && size == Math.rint(size) && size <= 1000) {
            return Long.compare(
                    100 * (Decimals.units(high, scale) - Decimals.units(low, scale)),
                    Math.round(size) * Math.abs(Decimals.units(whole, scale)));
        }
        return BigDecimal.valueOf(high).subtract(BigDecimal.valueOf(low)).compareTo(exactly(whole));
    }

    @Override
    public String toString() {
        return Decimals.format(size) + (percent ? "%" : "");
    }
}
