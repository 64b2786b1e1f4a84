package org.shapeseek.view;

import java.math.BigDecimal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * The longest step from one point to the next that a window may have.
 *
 * @param calendar whether it is a span of time in microseconds, and not a difference of numbers
 */
public record MaxGap(boolean calendar, double amount) {
    static MaxGap parse(String text) {
        BigDecimal micros = Step.micros(text);
        if (micros != null) {
            return new MaxGap(true, micros.doubleValue());
        }
        double number = Decimals.parse(text.strip());
        if (!(number >= 0 && Double.isFinite(number))) {
            throw ShapeseekException.badField(
                    "maxGap",
                    "maxGap must be a number of rows, or a time such as 90s or 4d (us, ms, s, m, h, d, w), got "
                            + Text.quote(text));
        }
        return new MaxGap(false, number);
    }

    /** Whether the step between the times with these keys is short enough. */
    public boolean allows(long earlier, long later) {
        return calendar
                ? later - earlier <= (long) amount
                : Decimals.compareGap(TimeKeys.numberOf(later), TimeKeys.numberOf(earlier), amount) <= 0;
    }
}
