package org.shapeseek.query;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import org.shapeseek.Internal;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * The longest step from one point to the next that a window may have.
 *
 * @param calendar whether it is a span of time in microseconds, and not a difference of numbers
 */
@Internal
public record MaxGap(boolean calendar, double amount) {
    private static final Pattern WITH_UNIT = Pattern.compile("(\\d{1,18}(?:\\.\\d{1,18})?) ?(us|ms|s|m|min|h|d|w)");
    private static final Map<String, Long> MICROS = Map.of(
            "us",
            1L,
            "ms",
            1000L,
            "s",
            1_000_000L,
            "m",
            60_000_000L,
            "min",
            60_000_000L,
            "h",
            3_600_000_000L,
            "d",
            Time.DAY,
            "w",
            7 * Time.DAY);

    static MaxGap parse(String text) {
        java.util.regex.Matcher span = WITH_UNIT.matcher(text.strip());
        if (span.matches()) {
            return new MaxGap(
                    true,
                    new BigDecimal(span.group(1))
                            .multiply(BigDecimal.valueOf(requireNonNull(MICROS.get(span.group(2)))))
                            .doubleValue());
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
